package load

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver"
)

// StartFromPath is the field that names a plan's previous routes.
const StartFromPath = "spec.search.startFrom"

// resultEndings let a plan's name stand for its file, so that one manifest serves a cluster too.
var resultEndings = []string{".yaml", ".yml", ".json"}

// start is the previous routes of a plan.
type start struct {
	// source is what a message calls them. It is empty for a plan that starts afresh.
	source string
	result *v1alpha1.Result
	// after is set in place of result if that is the result of a plan that is solved first.
	after *v1alpha1.RoutingPlan
	// ofAnotherPlan is true if that result is of a plan with another name.
	ofAnotherPlan bool
	// edited is set if the routes are a person's. Until they are read, result is the plan's own, or nil.
	edited *result.EditedFile
}

// missingResultError is a startFrom for which there is no file, though a cluster may have the plan.
type missingResultError struct{ error }

// StartFromIn returns a spec's search.startFrom.
func StartFromIn(spec *v1alpha1.RoutingPlanSpec) string {
	if spec.Search == nil {
		return ""
	}
	return spec.Search.StartFrom
}

// Replans reports whether a spec has a field that refers to previous routes.
func Replans(spec *v1alpha1.RoutingPlanSpec) bool {
	return len(spec.LockedRoutes)+len(spec.UnlockedRoutes)+len(spec.Events) > 0 || spec.Now != "" || StartFromIn(spec) != "" || spec.Search != nil && spec.Search.ChangeCost != nil
}

// findStart chooses a plan's previous routes as the operator does, with files in place of plans.
func (file *Plans) findStart(draft *Draft) (start, error) {
	name, own := StartFromIn(&draft.Document.Spec), draft.Stored
	switch {
	case file.loader.StartFrom != nil && name == "":
		return start{}, nil
	case file.loader.StartFrom != nil:
		return file.readStart(name, draft)
	case own != nil && (name == "" || name == own.StartFrom):
		return file.ownStart(draft)
	case name == "":
		return start{}, nil
	}
	for _, other := range file.all {
		if other == draft || other.Document.Name != name || other.Document.Namespace != draft.Document.Namespace {
			continue
		}
		if slices.Contains(file.Drafts[:slices.Index(file.Drafts, draft)], other) {
			return start{source: other.Title(), after: other.Document}, nil
		}
		if other.Stored != nil {
			return storedStart(other.Title(), other.Stored, draft)
		}
	}
	path := name
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(file.path), path)
	}
	if path == "-" {
		path = "./-"
	}
	return file.readStart(path, draft)
}

// ownStart does without routes that cannot be read, unless the spec counts on them.
func (file *Plans) ownStart(draft *Draft) (start, error) {
	found, err := storedStart("the plan's own result", draft.Stored, draft)
	if err != nil && !Replans(&draft.Document.Spec) {
		file.loader.Warn(file.Attribute(draft, plan.Faults{{Path: "status", Message: "is left aside: " + draft.Stored.Err.Error()}}))
		return start{}, nil
	}
	return found, err
}

func storedStart(source string, stored *result.Stored, draft *Draft) (start, error) {
	if stored.Err != nil {
		return start{}, fmt.Errorf("%s: %w", source, stored.Err)
	}
	return start{source: source, result: stored.Result, ofAnotherPlan: stored != draft.Stored && stored.Plan != draft.Document.Name}, nil
}

// readStart reads the file at a path, or else the one with a result among those with an ending added.
func (file *Plans) readStart(path string, draft *Draft) (start, error) {
	paths := []string{path}
	if path != "-" && !isFile(path) {
		paths = nil
		for _, ending := range resultEndings {
			if isFile(path + ending) {
				paths = append(paths, path+ending)
			}
		}
	}
	if len(paths) == 0 {
		return start{}, missingResultError{fmt.Errorf("there is no file %s, nor one with %s added", FileName(path), text.Either(resultEndings))}
	}
	var found start
	for _, candidate := range paths {
		data, err := file.loader.ReadFile(candidate)
		if err != nil {
			return start{}, err
		}
		stored, err := readStored(candidate, data, filepath.Base(path), draft.Document.Name)
		switch edited := file.editedFile(candidate, data, &draft.Document.Spec); {
		case stored == nil && len(paths) == 1 && edited.HoldsRoutes():
			return start{source: FileName(candidate), edited: &edited, result: cmp.Or(draft.Stored, &result.Stored{}).Result}, nil
		case err != nil:
			return start{}, err
		case stored == nil:
			continue
		case found.source != "":
			return start{}, fmt.Errorf("both %s and %s hold a result; name one in full", found.source, FileName(candidate))
		}
		if found, err = storedStart(FileName(candidate), stored, draft); err != nil {
			return start{}, err
		}
	}
	if found.source == "" {
		return start{}, missingResultError{fmt.Errorf("%s holds no result; make one with atoll solve PLAN -o json", FileName(paths[0]))}
	}
	return found, nil
}

// HasResultFile reports whether a startFrom of this path would find a file.
func HasResultFile(path string) bool {
	return isFile(path) || slices.ContainsFunc(resultEndings, func(ending string) bool { return isFile(path + ending) })
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() || errors.Is(err, os.ErrPermission)
}

// readStored returns a file's only result, or that of the first plan named, or nil if it has none.
func readStored(path string, data []byte, names ...string) (*result.Stored, error) {
	all, err := result.ReadStored(data)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w; a result is what atoll solve prints with -o json or -o yaml", FileName(path), err)
	case len(all) == 0:
		return nil, nil
	case len(all) == 1:
		return all[0], nil
	}
	for _, name := range names {
		if i := slices.IndexFunc(all, func(stored *result.Stored) bool { return stored.Plan == name }); i >= 0 {
			return all[i], nil
		}
	}
	return nil, fmt.Errorf("%s holds %d results, and none of a plan named %.63q", FileName(path), len(all), names[len(names)-1])
}

// startError says which flag or field led to routes that cannot be had.
func (file *Plans) startError(draft *Draft, err error) error {
	if file.loader.StartFrom != nil {
		return fmt.Errorf("--start-from: %w", err)
	}
	parts := []string{file.Subject(draft)}
	if name := StartFromIn(&draft.Document.Spec); name != "" && (draft.Stored == nil || draft.Stored.StartFrom != name) {
		parts = append(parts, StartFromPath)
	}
	return fmt.Errorf("%s: %w", strings.Join(parts, ": "), err)
}

func (s start) routes() []v1alpha1.Route {
	if s.result == nil {
		return nil
	}
	return s.result.Routes
}

// Previous returns the result that the plan starts from, or nil.
func (in *Input) Previous() *v1alpha1.Result { return in.start.result }

// StartFrom makes a result, which may be nil, the one that the plan starts from. It checks the plan's
// locks against it, and warns of those of the result that no longer hold.
func (in *Input) StartFrom(previous *v1alpha1.Result) error {
	in.start.result = previous
	subject := cmp.Or(in.subject, "the plan")
	if in.start.source != "" {
		subject += ", starting from " + in.start.source + ","
	}
	startFrom := in.Plan.StartFromResult
	if in.start.edited != nil && in.start.edited.IsSheet() {
		startFrom = in.Plan.StartFromSheet
	}
	if (in.start.after != nil || in.start.ofAnotherPlan) && previous != nil {
		previous = plan.OfAnotherPlan(previous)
	}
	warnings, err := startFrom(cmp.Or(previous, &v1alpha1.Result{}))
	if in.warn != nil {
		in.warn(warnings)
	}
	return Blame(subject, err)
}

// Follows returns the earlier plan of the same file whose result this one needs for StartFrom, or nil.
func (in *Input) Follows() *v1alpha1.RoutingPlan { return in.start.after }

// Announce says what a search starts from, which its command line may not show.
func (in *Input) Announce(w io.Writer) {
	switch trips, source := len(in.start.routes()), in.start.source; {
	case trips == 0 && in.Plan.Problem.Now > 0:
		fmt.Fprintf(w, "warning: there are no previous routes, so every order is planned from %s on; "+
			"if some trips have left, name their result with --start-from\n", plan.Clock(in.Plan.Problem.Now))
	case len(in.Plan.Problem.Previous) > 0:
		fmt.Fprintf(w, "Starting from %s of %s.\n", text.Count(trips, "trip"), source)
	case trips > 0 && in.Plan.Settings.Algorithm == solver.Hybrid:
		fmt.Fprintf(w, "warning: no trip of %s visits a stop that has an order today, so the search starts afresh\n", source)
	}
}
