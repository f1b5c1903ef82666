package board

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
)

const formType = "multipart/form-data"

// formParts describes the parts of a form. Messages call each file by its part's name.
var formParts = map[string]string{
	"base":           "A RoutingPlan in YAML or JSON with the depots and the fleet. Unset, it is the day's present plan.",
	"date":           "The day, such as 2026-03-16, in place of the base's.",
	"stops":          "The store list, as CSV or xlsx.",
	"orders":         "The day's orders, as CSV or xlsx.",
	"vehicles":       "The trucks, as CSV or xlsx.",
	"vehiclesFormat": "A TableFormat in JSON, which corrects how the trucks are read.",
	"matrix":         "Distances and durations, as JSON.",
	"stopsFormat":    "A TableFormat in JSON, which corrects how the store list is read.",
	"ordersFormat":   "A TableFormat in JSON, which corrects how the orders are read.",
}

// Upload is a body that the API reads as the command line would.
type Upload struct {
	ContentType string `header:"Content-Type" hidden:"true"`
	RawBody     []byte `contentType:"application/yaml"`
}

type putInput struct {
	Guarded
	IfNoneMatch string `header:"If-None-Match" enum:"*" doc:"With *, a day that exists gets 412."`
	Upload
}

func (s *Server) addUploads() {
	operation := func(r route) huma.Operation {
		op := r.operation()
		op.MaxBodyBytes, op.BodyReadTimeout = maxUploadBytes, 2*time.Minute
		return op
	}
	// The types are described once the operation is there, since its handler checks them itself.
	describe := func(op *huma.Operation) {
		form := &huma.Schema{Type: huma.TypeObject, Properties: map[string]*huma.Schema{}}
		for name, about := range formParts {
			form.Properties[name] = &huma.Schema{Type: huma.TypeString, Description: about}
			if name != "date" && !strings.HasSuffix(name, "Format") {
				form.Properties[name].Format = "binary"
			}
		}
		op.RequestBody.Content["application/json"], op.RequestBody.Content[formType] = schemaOf[v1alpha1.RoutingPlan](s), &huma.MediaType{Schema: form}
	}
	schemaOf[v1alpha1.TableFormat](s)
	handleAs(s, operation(route{
		id: "putPlan", pattern: "PUT /plans/{name}", summary: "Solve a plan, or a base with sheets", right: Write, status: http.StatusAccepted,
	}), s.putPlan)
	handleAs(s, operation(route{
		id: "previewPlan", pattern: "POST /plans/{name}/preview", summary: "Show how a plan and its sheets would be read, and store nothing", right: Write,
	}), s.previewPlan)
	paths := s.api.OpenAPI().Paths
	describe(paths[apiPath+"/plans/{name}"].Put)
	describe(paths[apiPath+"/plans/{name}/preview"].Post)
}

// upload holds the parts of a form by name. A plain body is a base.
type upload map[string][]byte

func readUpload(contentType string, body []byte) (upload, error) {
	mediaType, parameters, _ := mime.ParseMediaType(contentType)
	if mediaType != formType {
		return upload{"base": body}, nil
	}
	parts, form := upload{}, multipart.NewReader(bytes.NewReader(body), parameters["boundary"])
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // A form that is cut short has an error that wraps it.
			return parts, nil
		}
		var data []byte
		if err == nil {
			data, err = io.ReadAll(part)
		}
		if err != nil {
			return nil, Refuse(http.StatusBadRequest, "the form cannot be read: %v", err)
		}
		name := part.FormName()
		if _, repeated := parts[name]; repeated || formParts[name] == "" {
			return nil, invalid(fmt.Sprintf("%.40s", name), "a form has each of these parts at most once: %s", strings.Join(slices.Sorted(maps.Keys(formParts)), ", "))
		}
		parts[name] = data
	}
}

// draft reads only what was sent, so that no name in it can lead to a file or an address.
func (u upload) draft(old *Day) (draft *load.Draft, files inputs.Files, err error) {
	if draft, err = u.base(old); err != nil {
		return nil, files, err
	}
	doc := draft.Document
	doc.ObjectMeta = metav1.ObjectMeta{Name: old.Key.Name, Namespace: old.Key.Namespace, Labels: doc.Labels, Annotations: maps.Clone(doc.Annotations)}
	doc.Spec.Date = cmp.Or(string(u["date"]), doc.Spec.Date)
	var faults plan.Faults
	file := func(name string) *importer.File {
		data, sent := u[name]
		if !sent {
			return nil
		}
		file := &importer.File{Name: name}
		if file.Data, err = document.Unpack(data, maxUploadBytes); err != nil {
			faults = append(faults, plan.Fault{Path: name, Message: err.Error()})
		}
		if format := u[name+"Format"]; len(format) > 0 {
			const maxValues = 2000
			flaws, err := document.DecodeJSON(format, maxValues, &file.Format)
			if err != nil {
				flaws = []document.Flaw{{Message: err.Error()}}
			}
			for _, flaw := range flaws {
				faults = append(faults, plan.Fault{Path: strings.TrimSuffix(name+"Format."+flaw.Path, "."), Message: flaw.Message})
			}
		}
		return file
	}
	if files = (inputs.Files{Stops: file("stops"), Orders: file("orders"), Vehicles: file("vehicles"), Matrix: file("matrix")}); len(faults) > 0 {
		return nil, files, faults
	}
	return draft, files, nil
}

func (u upload) base(old *Day) (*load.Draft, error) {
	data, sent := u["base"]
	switch {
	case !sent && old.Plan == nil:
		return nil, invalid("base", "is missing; a new day needs a RoutingPlan with its depots and its fleet")
	case !sent:
		return &load.Draft{Document: &v1alpha1.RoutingPlan{TypeMeta: old.Plan.TypeMeta, ObjectMeta: old.Plan.ObjectMeta, Spec: *old.Plan.Spec.DeepCopy()}}, nil
	}
	data, err := document.Unpack(data, maxUploadBytes)
	var file *load.File
	if err == nil {
		file, err = load.Parse(data, load.Options{})
	}
	switch {
	case err != nil:
		return nil, invalid("body", "%v", err)
	case len(file.Drafts) > 1 || file.Drafts[0].Benchmark != nil:
		return nil, invalid("body", "must be one RoutingPlan")
	}
	return file.Drafts[0], nil
}

// plan returns the checked plan, with the sheets in it.
func (u upload) plan(old *Day) (*v1alpha1.RoutingPlan, error) {
	draft, files, err := u.draft(old)
	if err == nil {
		err = draft.Fill(files)
	}
	if err != nil {
		return nil, err
	}
	if files != (inputs.Files{}) {
		draft.KeepWarnings()
	}
	return draft.Document, nil
}

// Reading is what would come of an upload.
type Reading struct {
	Sheets   []importer.Preview `json:"sheets"`
	Errors   []Finding          `json:"errors" doc:"With any, the same upload gets 422 from PUT."`
	Warnings []Finding          `json:"warnings"`
	Date     string             `json:"date,omitempty"`
	Stops    int                `json:"stops"`
	Orders   int                `json:"orders"`
	Demand   float64            `json:"demand"`
	Pickup   float64            `json:"pickup"`
}

// Finding is a mistake or a warning. One in a sheet has its file, and its row and column if it is about one.
type Finding struct {
	Location string `json:"location"`
	Owner    string `json:"owner,omitempty"`
	Message  string `json:"message"`
	File     string `json:"file,omitempty"`
	Row      int    `json:"row,omitempty"`
	Column   string `json:"column,omitempty"`
}

func (s *Server) previewPlan(ctx context.Context, in *struct {
	Named
	Upload
},
) (*answer[Reading], error) {
	sent, err := readUpload(in.ContentType, in.RawBody)
	if err != nil {
		return nil, err
	}
	old, err := s.day(ctx)
	if errors.Is(err, ErrNotFound) {
		old, err = &Day{Key: visitOf(ctx).key}, nil
	}
	if err != nil {
		return nil, err
	}
	draft, files, err := sent.draft(old)
	if err != nil {
		return nil, err
	}
	// An import that fails returns no more than its faults, so the columns take a reading of their own.
	previews := importer.Reading(importer.Import).All(draft.Document.Spec.ProblemSpec.DeepCopy(), files.Sheets(), document.MaxBytes).Previews()
	faults, _ := errors.AsType[plan.Faults](draft.Fill(files))
	spec := &draft.Document.Spec
	reading := Reading{Sheets: append([]importer.Preview{}, previews...), Errors: findings(ctx, faults), Warnings: findings(ctx, draft.Warnings), Date: spec.Date}
	for i := 0; i < len(spec.Stops) && len(faults) == 0; i++ {
		reading.Stops++
		for _, order := range plan.OrdersOf(&spec.Stops[i]) {
			if order.Demand+order.Pickup > 0 {
				reading.Orders, reading.Demand, reading.Pickup = reading.Orders+1, plan.Sum(reading.Demand, order.Demand), plan.Sum(reading.Pickup, order.Pickup)
			}
		}
	}
	return &answer[Reading]{reading}, nil
}

// cellPath is how the importer names a place.
var cellPath = regexp.MustCompile(`^(\w+)(?:, sheet "(?:[^"\\]|\\.)*")?(?:, row (\d+)(?:, column ([A-Z]+))?|$)`)

func findings(ctx context.Context, faults plan.Faults) []Finding {
	found, request := make([]Finding, len(faults)), visitOf(ctx).request
	for i, fault := range faults {
		found[i] = Finding{Location: fault.Path, Owner: say(request, fault.Owner), Message: say(request, fault.Message)}
		if cell := cellPath.FindStringSubmatch(fault.Path); cell != nil && formParts[cell[1]] != "" {
			found[i].File, found[i].Column = cell[1], cell[3]
			found[i].Row, _ = strconv.Atoi(cell[2]) // It stays 0 for a whole file.
		}
	}
	return found
}
