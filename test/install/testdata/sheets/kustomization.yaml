resources: [plan.yaml]
configMapGenerator:
  - {name: sheets, files: [stores.csv, orders.csv]}
configurations: [name-references.yaml]
