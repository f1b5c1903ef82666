package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Sources name the files and the servers that stand for parts of a plan.
type Sources struct {
	Stops, Orders, Matrix   string
	StopsSheet, OrdersSheet string
	Vehicles, Events        Listing
	Decimal, Times          string
	// Date, unless it is empty, replaces the plan's.
	Date    string
	Columns []v1alpha1.Column
	Servers Servers
}

// Listing names a sheet of vehicles or of events, whose columns have fields of their own.
type Listing struct {
	Path, Sheet string
	Columns     []v1alpha1.Column
}

// Any reports whether a file or a server is named.
func (s *Sources) Any() bool {
	return s.Stops != "" || s.Orders != "" || s.Vehicles.Path != "" || s.Events.Path != "" || s.Matrix != "" || s.Servers.Any()
}

func (s *Sources) paths() []string {
	return []string{s.Stops, s.Orders, s.Vehicles.Path, s.Events.Path, s.Matrix}
}

// Check finds flags that contradict each other, or the paths of the command's other files.
func (s *Sources) Check(otherPaths ...string) error {
	paths := append(s.paths(), otherPaths...)
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return errors.New("only one file can be standard input")
	}
	clients, err := s.Servers.connect()
	if err == nil && s.Matrix != "" && clients.has("") {
		return errors.New("--matrix and a server cannot both give the common roads; leave one out, or give the server a profile, as in NAME=URL")
	}
	return err
}

// Reach says which of the things that a plan refers to are read, besides those that flags name.
type Reach int

const (
	// ReadEverything fails on what it cannot find.
	ReadEverything Reach = iota
	// ReadAvailable warns of it.
	ReadAvailable
	// ReadFlagged leaves the references for the cluster, unless a flag's file depends on them.
	ReadFlagged
)

// Fill checks every plan with its stops, orders and matrix, and then fetches the roads. It hands on
// the warnings even if it fails.
func (file *Plans) Fill(ctx context.Context, reach Reach) error {
	defer func() { file.loader.Warn(file.warnings()) }()
	s := &file.loader.Sources
	flagged, err := s.readFiles(file.loader.Streams)
	if err != nil {
		return err
	}
	clients, err := s.Servers.connect()
	if err != nil {
		return err
	}
	began := time.Now()
	var faults plan.Faults
	for _, draft := range file.Drafts {
		f := finder{sources: s, clients: clients, file: file, draft: draft, reach: reach}
		found, _ := errors.AsType[plan.Faults](draft.Fill(f.find(flagged)))
		faults = append(faults, file.Attribute(draft, append(found, f.faults...))...)
	}
	file.elapsed += time.Since(began)
	if len(faults) > 0 {
		subject := FileName(file.path)
		if flagged != (inputs.Files{}) {
			subject = "the plan"
		}
		return Blame(subject, faults)
	}
	return clients.fetchRoads(ctx, file)
}

func (s *Sources) readFiles(streams Streams) (inputs.Files, error) {
	var errs []error
	read := func(path string) *importer.File {
		if path == "" {
			return nil
		}
		data, err := streams.ReadFile(path)
		errs = append(errs, err)
		return &importer.File{Name: FileName(path), Data: data}
	}
	files := inputs.Files{Stops: read(s.Stops), Orders: read(s.Orders), Vehicles: read(s.Vehicles.Path), Events: read(s.Events.Path), Matrix: read(s.Matrix)}
	return files, cmp.Or(errs...)
}

// finder stands in for the cluster's ConfigMaps, for one plan.
type finder struct {
	sources *Sources
	clients *clients
	file    *Plans
	draft   *Draft
	reach   Reach
	faults  plan.Faults
}

// find returns the files of the flags, and for the rest, those that the plan refers to.
func (f *finder) find(flagged inputs.Files) inputs.Files {
	spec, s := &f.draft.Document.Spec, f.sources
	if !f.addBase() {
		return inputs.Files{}
	}
	spec.Date = cmp.Or(f.sources.Date, spec.Date)
	if flagged.Stops != nil && len(spec.Stops) > 0 {
		f.warn("spec.stops", "are replaced by those of "+flagged.Stops.Name)
	}
	if flagged.Vehicles != nil && len(spec.Vehicles) > 0 {
		f.warn("spec.vehicles", "are replaced by those of "+flagged.Vehicles.Name)
	}
	if flagged.Stops == nil && len(spec.Stops) == 0 && spec.StopsFrom == nil && f.draft.Benchmark == nil {
		f.warn("spec.stops", "is empty, so there is nothing to deliver; --stops takes them from a spreadsheet")
	}
	files := inputs.Files{
		Stops:    f.table(flagged.Stops, "stops", spec.StopsFrom, Listing{Sheet: s.StopsSheet, Columns: s.Columns}, s.Any()),
		Orders:   f.table(flagged.Orders, "orders", spec.OrdersFrom, Listing{Sheet: s.OrdersSheet, Columns: s.Columns}, false),
		Vehicles: f.table(flagged.Vehicles, "vehicles", spec.VehiclesFrom, s.Vehicles, s.Any()),
		Events:   f.table(flagged.Events, "events", nil, s.Events, false),
		Matrix:   f.travel(flagged.Matrix),
	}
	if spec.StopsFrom != nil && files.Stops == nil {
		// Neither can be judged without the stops.
		files.Orders, files.Matrix = nil, nil
	}
	if spec.VehiclesFrom != nil && files.Vehicles == nil {
		// It may have rows for their homes.
		files.Matrix = nil
	}
	return files
}

// addBase lays the plan over its base, and reports whether it now has its fleet.
func (f *finder) addBase() bool {
	spec := &f.draft.Document.Spec
	if spec.BaseFrom == nil || f.reach == ReadFlagged && !f.sources.Any() {
		return spec.BaseFrom == nil
	}
	if file := f.read("spec.baseFrom", "", *spec.BaseFrom); file != nil {
		merged, faults := inputs.WithBase(spec, file, document.MaxBytes)
		if f.faults = append(f.faults, faults...); merged != nil {
			*spec, f.draft.travel = *merged, merged.Travel
		}
	}
	return spec.BaseFrom == nil
}

// table returns the flag's file, or else the one that the plan refers to, with its format.
func (f *finder) table(file *importer.File, subject string, from *v1alpha1.TableSource, flags Listing, needed bool) *importer.File {
	if file == nil && from != nil && (f.reach != ReadFlagged || needed) {
		file = f.read("spec."+subject+"From", "--"+subject, from.ConfigMapKey)
	}
	if file == nil {
		return nil
	}
	var format v1alpha1.TableFormat
	if from != nil {
		format = from.TableFormat
	}
	return &importer.File{Name: file.Name, Data: file.Data, Format: v1alpha1.TableFormat{
		Sheet:   cmp.Or(flags.Sheet, format.Sheet),
		Decimal: cmp.Or(f.sources.Decimal, format.Decimal),
		Times:   cmp.Or(f.sources.Times, format.Times),
		Columns: slices.Concat(flags.Columns, format.Columns),
	}}
}

// read looks for a ConfigMap's file among the documents of the plan's file, and then beside it.
func (f *finder) read(path, flag string, ref v1alpha1.ConfigMapKey) *importer.File {
	// A name that is not valid could lead out of the folder. Fill reports it.
	if len(plan.CheckSources(&f.draft.Document.Spec.ProblemSpec)) > 0 {
		return nil
	}
	if files, found := f.file.ConfigMap(f.draft, ref.ConfigMap); found {
		if data, found := files[ref.Key]; found {
			return &importer.File{Name: ref.ConfigMap + "/" + ref.Key, Data: []byte(data)}
		}
		f.faults = append(f.faults, plan.Fault{Path: path, Message: fmt.Sprintf("ConfigMap %q has no key %q", ref.ConfigMap, ref.Key)})
		return nil
	}
	folder := filepath.Dir(f.file.path)
	paths := []string{filepath.Join(folder, ref.ConfigMap, ref.Key)}
	// The days of a week may each have an orders.csv, and one file must not stand for them all.
	if !slices.ContainsFunc(f.file.refs, func(other v1alpha1.ConfigMapKey) bool { return other.Key == ref.Key && other != ref }) {
		paths = append(paths, filepath.Join(folder, ref.Key))
	}
	for _, local := range paths {
		if _, err := os.Stat(local); err != nil {
			continue
		}
		data, err := f.file.loader.ReadFile(local)
		if err != nil {
			f.faults = append(f.faults, plan.Fault{Path: path, Message: err.Error()})
			return nil
		}
		f.file.loader.Note(fmt.Sprintf("Reading %s for ConfigMap %s.", FileName(local), ref.ConfigMap))
		return &importer.File{Name: FileName(local), Data: data}
	}
	message := fmt.Sprintf("ConfigMap %q is not in this file, and there is no %s", ref.ConfigMap, FileName(paths[len(paths)-1]))
	if flag != "" {
		message += "; name the file with " + flag
	}
	f.lack(path, message)
	return nil
}

func (f *finder) lack(path, message string) {
	if f.reach == ReadAvailable {
		f.warn(path, "is not checked: "+message)
	} else {
		f.faults = append(f.faults, plan.Fault{Path: path, Message: message})
	}
}

func (f *finder) warn(path, message string) {
	f.draft.Warnings = append(f.draft.Warnings, plan.Fault{Path: path, Message: message})
}

func allRefs(file *File) []v1alpha1.ConfigMapKey {
	var refs []v1alpha1.ConfigMapKey
	for _, draft := range file.Drafts {
		refs = append(refs, inputs.Refs(&draft.Document.Spec.ProblemSpec)...)
	}
	return refs
}

// AddListingColumn reads vehicles.FIELD=HEADER or events.FIELD=HEADER, and reports false for any other text.
func (s *Sources) AddListingColumn(text string) (bool, error) {
	listing, schema := &s.Vehicles, importer.VehicleSheet
	if strings.HasPrefix(text, "events.") {
		listing, schema = &s.Events, importer.EventSheet
	}
	text, found := strings.CutPrefix(text, schema.Rows+".")
	if !found {
		return false, nil
	}
	column, err := schema.ParseColumn(text)
	listing.Columns = append(listing.Columns, column)
	return true, err
}

// ReadEvents returns those of the sheet of events alone, for a plan that is kept elsewhere. The spec,
// which may be empty, gives the date and the ids that the sheet refers to.
func (s *Sources) ReadEvents(streams Streams, spec v1alpha1.ProblemSpec) ([]v1alpha1.Event, plan.Faults, error) {
	files, err := s.readFiles(streams)
	if err != nil || files.Events == nil {
		return nil, nil, err
	}
	spec.Events = nil
	events := (&finder{sources: s}).table(files.Events, "events", nil, s.Events, false)
	read := importer.Reading(importer.Import).All(&spec, importer.Sheets{Events: events}, document.MaxBytes)
	if len(read.Faults) > 0 {
		return nil, read.Warnings, Blame(events.Name, read.Faults)
	}
	return spec.Events, read.Warnings, nil
}
