package load

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// noticeable is the time from which reading a file counts against the time limit.
const noticeable = 250 * time.Millisecond

// Loader reads a file of plans with all that they refer to: stops, orders, roads and previous routes.
type Loader struct {
	Options
	Streams
	Sources Sources
	Routes  RoutesFormat
	// Name picks one plan of a file.
	Name string
	// Islands, unless it is 0, replaces the plan's.
	Islands int
	// StartFrom, unless it is nil, is the path of the previous routes. Empty, it asks for a fresh start.
	StartFrom *string
	Kept      Kept
	// Audits is true if routes are to be judged. A plan with no previous routes then takes the past from those.
	Audits bool
	// Warn takes what is probably not meant, and Note a sentence on a file that was found unasked, or on a long wait.
	Warn func(plan.Faults)
	Note func(string)
}

// Plans is a file of plans, narrowed to those that were asked for.
type Plans struct {
	*File
	loader *Loader
	path   string
	// all holds every plan of the file.
	all []*Draft
	// refs holds the ConfigMap keys of all the plans, whether asked for or not.
	refs []v1alpha1.ConfigMapKey
	// elapsed is the time spent on the file's content, not waiting for it.
	elapsed time.Duration
}

// Open parses a file, and reads nothing that it refers to yet.
func (l *Loader) Open(path string) (*Plans, error) {
	data, err := l.ReadFile(path)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	parsed, err := Parse(data, l.Options)
	if err != nil && slices.Contains([]string{".csv", ".tsv", ".xlsx"}, strings.ToLower(filepath.Ext(path))) {
		err = errors.New("this is a table, not a plan; name it with --stops, --orders or --vehicles, beside a plan such as init writes")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", FileName(path), err)
	}
	if parsed.Drafts[0].Benchmark != nil && l.Sources.Any() {
		return nil, fmt.Errorf("%s is a benchmark file, which takes no stops, orders, vehicles or roads from elsewhere", FileName(path))
	}
	file := &Plans{File: parsed, loader: l, path: path, all: slices.Clone(parsed.Drafts), refs: allRefs(parsed), elapsed: time.Since(began)}
	if err := file.narrow(l.Name); err != nil {
		return nil, err
	}
	flag := l.Kept.flag()
	if l.Sources.Events.Path != "" {
		flag = "--events"
	}
	if flag != "" {
		if err := file.checkSingle(); err != nil {
			return nil, fmt.Errorf("%s: %w", flag, err)
		}
		l.Kept.apply(&file.Drafts[0].Document.Spec)
	}
	return file, nil
}

// narrow keeps the plans of a name, or all if it is empty.
func (file *Plans) narrow(name string) error {
	if name == "" {
		return nil
	}
	names := file.names()
	file.Drafts = slices.DeleteFunc(file.Drafts, func(d *Draft) bool { return d.Document.Name != name })
	if len(file.Drafts) == 0 {
		return fmt.Errorf("%s has no plan %q; it has %s", FileName(file.path), name, names)
	}
	return nil
}

// Subject is what a message calls one of the file's plans.
func (file *Plans) Subject(draft *Draft) string {
	if len(file.Drafts) > 1 {
		return FileName(file.path) + ": " + draft.Title()
	}
	return FileName(file.path)
}

func (file *Plans) names() string {
	var names []string
	for _, draft := range file.Drafts {
		names = append(names, strings.TrimPrefix(draft.Title(), "plan "))
	}
	return strings.Join(names, ", ")
}

func (file *Plans) checkSingle() error {
	if len(file.Drafts) > 1 {
		return fmt.Errorf("%s holds %d plans; choose one with --plan: %s", FileName(file.path), len(file.Drafts), file.names())
	}
	return nil
}

// warnings returns those of the file and of its plans.
func (file *Plans) warnings() plan.Faults {
	warnings := slices.Clone(file.Warnings)
	for _, draft := range file.Drafts {
		warnings = append(warnings, file.Attribute(draft, draft.Warnings)...)
	}
	return warnings
}

// warner returns a function that gives more warnings of one plan.
func (file *Plans) warner(draft *Draft) func(plan.Faults) {
	return func(warnings plan.Faults) { file.loader.Warn(file.Attribute(draft, warnings)) }
}

// Compile reads all that the plans refer to, and returns them ready to solve.
func (file *Plans) Compile(ctx context.Context) ([]*Input, error) {
	if err := file.Fill(ctx, ReadEverything); err != nil {
		return nil, err
	}
	var all []*Input
	for _, draft := range file.Drafts {
		began := time.Now()
		if islands := file.loader.Islands; islands > 0 {
			draft.Document.Spec.Islands, draft.Document.Spec.Autoscale = new(int32(islands)), nil
		}
		in, err := draft.Compile()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", FileName(file.path), err)
		}
		in.subject, in.warn = file.Subject(draft), file.warner(draft)
		if in.start, err = file.findStart(draft); err != nil {
			return nil, file.startError(draft, err)
		}
		if in.start.after == nil && (in.start.source != "" || !file.loader.Audits) {
			if err := in.begin(); err != nil {
				return nil, err
			}
		}
		if elapsed := time.Since(began) + file.elapsed/time.Duration(len(file.Drafts)); elapsed > noticeable {
			in.Elapsed = elapsed
		}
		all = append(all, in)
	}
	return all, nil
}

// CompileOne is Compile for a command that takes one plan and judges it as written: a result in its
// status counts only if the spec refers to previous routes, or if the command makes the next result.
func (file *Plans) CompileOne(ctx context.Context, continues bool) (*Input, error) {
	if err := file.checkSingle(); err != nil {
		return nil, err
	}
	if draft := file.Drafts[0]; !continues && !Replans(&draft.Document.Spec) && file.loader.Sources.Events.Path == "" {
		draft.Stored = nil
	}
	all, err := file.Compile(ctx)
	if err != nil {
		return nil, err
	}
	return all[0], nil
}
