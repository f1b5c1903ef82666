// This file keeps ./... out of node_modules, which has Go files in it.
module browser
