package html

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sentenceSources are the packages that word causes and warnings, with those below them.
var sentenceSources = []string{"solver/internal/explain", "internal/advice", "internal/plan", "internal/load", "internal/roads"}

var (
	// What is passed to these functions, or put in these variables and fields, ends up in a sentence.
	sinkFunction = regexp.MustCompile(`^(because|warn|Warnf|note)$`)
	sinkVariable = regexp.MustCompile(`^([wW]arnings|message|Message|Assumption)$`)
	// What these functions return is added to a sentence.
	addition = regexp.MustCompile(`^(owner|Lines|Hint|place)$`)
	// These word errors, which no result holds.
	faultFunction = regexp.MustCompile(`(?i)fault`)

	verb  = regexp.MustCompile(`(%[-+#0-9.*\[\]]*[a-zA-Z])+`)
	prose = regexp.MustCompile(`[a-zA-Z]{2}.* | .*[a-zA-Z]{2}`)
)

// tracer follows values back to the string literals that they are made of. It goes by names alone,
// within one package, which is enough for code that words messages and needs no type checker.
type tracer struct {
	functions map[string][]*ast.FuncDecl
	// values holds what is given to each variable of a function, or with no function to each constant or field.
	values  map[variable][]expression
	calls   map[string][]expression
	seen    map[ast.Node]bool
	formats map[string]token.Pos
}

type variable struct {
	in   *ast.FuncDecl
	name string
}

type expression struct {
	ast.Expr
	in *ast.FuncDecl
}

// formatsInUse returns the format strings of causes and warnings, with {} for each value, and where each is.
func formatsInUse(t *testing.T, root string) map[string]string {
	t.Helper()
	files, packages := token.NewFileSet(), map[string][]*ast.File{}
	for _, source := range sentenceSources {
		err := filepath.WalkDir(filepath.Join(root, source), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
			packages[filepath.Dir(path)] = append(packages[filepath.Dir(path)], file)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	places := map[string]string{}
	for _, parsed := range packages {
		for format, at := range traceFormats(parsed) {
			places[format] = files.Position(at).String()
		}
	}
	return places
}

func traceFormats(files []*ast.File) map[string]token.Pos {
	tr := tracer{map[string][]*ast.FuncDecl{}, map[variable][]expression{}, map[string][]expression{}, map[ast.Node]bool{}, map[string]token.Pos{}}
	var sinks []expression
	for _, file := range files {
		for _, declaration := range file.Decls {
			sinks = append(sinks, tr.index(declaration)...)
		}
	}
	for _, sink := range sinks {
		tr.trace(sink.Expr, sink.in)
	}
	for name := range tr.functions {
		if addition.MatchString(name) {
			tr.traceResults(name)
		}
	}
	return tr.formats
}

func nameOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.IndexExpr:
		return nameOf(e.X)
	}
	return ""
}

func (tr *tracer) index(declaration ast.Decl) (sinks []expression) {
	in, _ := declaration.(*ast.FuncDecl)
	if in != nil {
		tr.functions[in.Name.Name] = append(tr.functions[in.Name.Name], in)
	}
	ast.Inspect(declaration, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CallExpr:
			if tr.calls[nameOf(node.Fun)] = append(tr.calls[nameOf(node.Fun)], expression{node, in}); sinkFunction.MatchString(nameOf(node.Fun)) {
				sinks = append(sinks, expression{node, in})
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				tr.give(variable{in, node.Names[i].Name}, expression{value, in})
			}
		case *ast.RangeStmt:
			if list, isLiteral := node.X.(*ast.CompositeLit); isLiteral {
				tr.give(variable{in, nameOf(node.Value)}, expression{list, in})
			}
		case *ast.AssignStmt:
			for i, target := range node.Lhs {
				value := expression{node.Rhs[min(i, len(node.Rhs)-1)], in}
				if _, isField := target.(*ast.SelectorExpr); !isField {
					tr.give(variable{in, nameOf(target)}, value)
				}
				if sinkVariable.MatchString(nameOf(target)) && addsText(node, target) {
					sinks = append(sinks, value)
				}
			}
		}
		return true
	})
	return sinks
}

// addsText tells an assignment that may word something from one that passes on what a function returns,
// errors and all, and from a fault's message in a local variable.
func addsText(assignment *ast.AssignStmt, target ast.Expr) bool {
	_, isField := target.(*ast.SelectorExpr)
	return len(assignment.Lhs) == len(assignment.Rhs) && (isField || nameOf(target) == "warnings")
}

func (tr *tracer) give(to variable, value expression) { tr.values[to] = append(tr.values[to], value) }

func (tr *tracer) trace(e ast.Expr, in *ast.FuncDecl) {
	ast.Inspect(e, func(node ast.Node) bool {
		if node == nil || tr.seen[node] {
			return false
		}
		tr.seen[node] = true
		switch node := node.(type) {
		case *ast.BasicLit, *ast.BinaryExpr:
			return !tr.traceFormat(node.(ast.Expr), in)
		case *ast.Ident:
			tr.traceVariable(node.Name, in)
		case *ast.SelectorExpr:
			tr.traceRows(nameOf(node.X), in)
			return false
		case *ast.KeyValueExpr:
			tr.trace(node.Value, in)
			return false
		case *ast.CallExpr:
			tr.traceCall(node, in)
			return false
		}
		return true
	})
}

// traceFormat takes literals that are added up as one format, and reports whether there was any.
func (tr *tracer) traceFormat(e ast.Expr, in *ast.FuncDecl) bool {
	var others []ast.Expr
	var flatten func(ast.Expr) string
	flatten = func(e ast.Expr) string {
		if sum, isSum := e.(*ast.BinaryExpr); isSum && sum.Op == token.ADD {
			return flatten(sum.X) + flatten(sum.Y)
		}
		if literal, isLiteral := e.(*ast.BasicLit); isLiteral && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			return text
		}
		others = append(others, e)
		return "%s"
	}
	text := flatten(e)
	if slices.Contains(others, e) {
		return false
	}
	if format := strings.ReplaceAll(verb.ReplaceAllString(strings.ReplaceAll(text, "%%", "\x00"), "{}"), "\x00", "%"); prose.MatchString(format) {
		tr.formats[format] = e.Pos()
	}
	for _, other := range others {
		tr.trace(other, in)
	}
	return true
}

func (tr *tracer) traceVariable(name string, in *ast.FuncDecl) {
	if name == "err" || name == "warnings" {
		return
	}
	for _, value := range slices.Concat(tr.values[variable{in, name}], tr.values[variable{nil, name}]) {
		tr.trace(value.Expr, value.in)
	}
	if in == nil || faultFunction.MatchString(in.Name.Name) {
		return
	}
	position := 0
	for _, field := range in.Type.Params.List {
		for _, parameter := range field.Names {
			if parameter.Name == name && nameOf(field.Type) == "string" {
				tr.traceArgument(in.Name.Name, position)
			}
			position++
		}
	}
}

// traceRows follows a field only into a table that is written where the function loops over it.
func (tr *tracer) traceRows(name string, in *ast.FuncDecl) {
	for _, value := range tr.values[variable{in, name}] {
		if list, isLiteral := value.Expr.(*ast.CompositeLit); isLiteral {
			tr.trace(list, in)
		}
	}
}

// traceArgument follows a parameter to the callers of its function.
func (tr *tracer) traceArgument(function string, position int) {
	for _, call := range tr.calls[function] {
		if arguments := call.Expr.(*ast.CallExpr).Args; position < len(arguments) {
			tr.trace(arguments[position], call.in)
		}
	}
}

func (tr *tracer) traceCall(call *ast.CallExpr, in *ast.FuncDecl) {
	if name := nameOf(call.Fun); slices.Contains([]string{"MustCompile", "Errorf", "New"}, name) {
		return
	}
	for _, argument := range call.Args {
		tr.trace(argument, in)
	}
	tr.traceResults(nameOf(call.Fun))
}

// traceResults follows what a function returns as text or as a fault.
func (tr *tracer) traceResults(name string) {
	for _, function := range tr.functions[name] {
		results := function.Type.Results
		if tr.seen[function] || results == nil || !returnsText(results.List[0].Type) {
			continue
		}
		tr.seen[function] = true
		for _, result := range results.List[0].Names {
			tr.traceVariable(result.Name, function)
		}
		ast.Inspect(function.Body, func(node ast.Node) bool {
			if returned, isReturn := node.(*ast.ReturnStmt); isReturn && len(returned.Results) > 0 {
				tr.trace(returned.Results[0], function)
			}
			return true
		})
	}
}

func returnsText(result ast.Expr) bool {
	if list, isList := result.(*ast.ArrayType); isList {
		result = list.Elt
	}
	if table, isTable := result.(*ast.MapType); isTable {
		result = table.Value
	}
	return nameOf(result) == "string" || nameOf(result) == "Fault"
}
