package board

import (
	"bytes"
	"context"
	"io"
	"mime"
	"net/http"
	"strconv"

	"github.com/danielgtaylor/huma/v2"

	"github.com/atoll-routing/atoll/internal/render/export"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/save"
)

const workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

// Versioned names one set of a day's routes.
type Versioned struct {
	Named
	Revision string `query:"revision" pattern:"^(published|[1-9][0-9]{0,8})$" doc:"published, or a number from status.revisions. Unset is what the board shows."`
}

// Worded names the language of an answer's sentences.
type Worded struct {
	Lang string `query:"lang" default:"en" doc:"en or pt, for what pages show."`
}

func (w Worded) language() (html.Language, error) {
	language, err := html.NewLanguage(w.Lang)
	if err != nil {
		return language, invalid("query.lang", "%v", err)
	}
	return language, nil
}

type exportInput struct {
	Versioned
	Worded
	DecimalComma bool   `query:"decimalComma" doc:"For CSV: decimal commas, and semicolons between cells."`
	Vehicle      string `query:"vehicle" doc:"For the report: only this vehicle's day, with no prices."`
}

type fileAnswer struct {
	Type        string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

// Board is a day as a page draws it.
type Board struct {
	Status Status      `json:"status"`
	Data   *html.Data  `json:"data,omitempty" doc:"Unset while there are no routes. An edit counts calls as its day does."`
	Papers html.Papers `json:"papers,omitempty" doc:"The drivers' sheets and the loading lists as markup, if they are asked for."`
}

func (s *Server) addViews() {
	handle(s, route{id: "getDay", pattern: "GET /plans/{name}/day", summary: "Get a day's status, and its routes joined to their stores", right: Read}, s.getDay)
	handle(s, route{id: "getChanges", pattern: "GET /plans/{name}/changes", summary: "Tell what has changed since the day was published", right: Read}, s.getChanges)
	s.addExport("getCSV", "routes.csv", "text/csv; charset=utf-8", func(w io.Writer, _ *view, day *result.Day, in *exportInput) error {
		return export.CSV(w, day, export.CSVOptions{DecimalComma: in.DecimalComma})
	})
	s.addExport("getXLSX", "routes.xlsx", workbook, func(w io.Writer, _ *view, day *result.Day, _ *exportInput) error { return export.XLSX(w, day) })
	s.addExport("getGeoJSON", "routes.geojson", "application/geo+json", func(w io.Writer, _ *view, day *result.Day, _ *exportInput) error {
		return export.GeoJSON(w, day)
	})
	s.addExport("getResult", "routes.json", "application/json", func(w io.Writer, v *view, _ *result.Day, _ *exportInput) error {
		return save.Encode(w, save.CompactJSON, v.file())
	})
	s.addExport("getReport", "report.html", "text/html; charset=utf-8", writeReport)
}

// file is what atoll solve would print.
func (v *view) file() *result.File {
	file := result.Solved(v.solved, v.result())
	file.TypeMeta, file.Metadata.ManagedFields = result.NewFile(v.solved).TypeMeta, nil
	return file
}

func (s *Server) addExport(id, file, mediaType string, write func(io.Writer, *view, *result.Day, *exportInput) error) {
	op := route{id: id, pattern: "GET /plans/{name}/" + file, summary: "Get the routes as " + file, right: Read}.operation()
	bare, _, _ := mime.ParseMediaType(mediaType)
	content := &huma.MediaType{Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}
	disposition := "attachment"
	switch bare {
	case "text/html":
		disposition = "inline"
	case "application/json":
		content = schemaOf[result.File](s)
	}
	op.Responses = map[string]*huma.Response{"200": {Content: map[string]*huma.MediaType{bare: content}}}
	handleAs(s, op, func(ctx context.Context, in *exportInput) (*fileAnswer, error) {
		v, err := s.requested(ctx, in.Revision)
		if err != nil {
			return nil, err
		}
		day, err := v.day()
		if err != nil {
			return nil, err
		}
		var body bytes.Buffer
		err = write(&body, v, day, in)
		name := map[string]string{"filename": visitOf(ctx).key.Name + "-" + file}
		return &fileAnswer{Type: mediaType, Disposition: mime.FormatMediaType(disposition, name), Body: body.Bytes()}, err
	})
}

func writeReport(w io.Writer, _ *view, day *result.Day, in *exportInput) (err error) {
	options := html.Options{Driver: in.Vehicle != ""}
	if options.Language, err = in.language(); err != nil {
		return err
	}
	if options.Driver {
		if day, err = html.DriverDay(day, in.Vehicle); err != nil {
			return invalid("query.vehicle", "%v", err)
		}
	}
	return html.Write(w, day, options)
}

// requested returns the routes that Versioned names.
func (s *Server) requested(ctx context.Context, revision string) (*view, error) {
	day, err := s.day(ctx)
	switch {
	case err != nil:
		return nil, err
	case revision == "published":
		return s.publishedView(ctx, day)
	case revision == "":
		v, err := s.view(ctx, day)
		if v == nil && err == nil {
			err = errNoRoutes
		}
		return v, err
	}
	number, _ := strconv.Atoi(revision)            // Its pattern has been checked.
	return s.revisionView(ctx, day, int32(number)) //nolint:gosec // Likewise.
}

func (s *Server) revisionView(ctx context.Context, day *Day, number int32) (*view, error) {
	solved, err := s.Store.Routes(ctx, day, number)
	if err != nil {
		return nil, err
	}
	if solved == nil {
		return nil, Refuse(http.StatusNotFound, "the day keeps no revision %d", number)
	}
	return newView(solved), nil
}

func (s *Server) getDay(ctx context.Context, in *struct {
	Versioned
	Worded
	Papers bool `query:"papers"`
},
) (*answer[Board], error) {
	language, err := in.language()
	if err != nil {
		return nil, err
	}
	day, err := s.day(ctx)
	if err != nil {
		return nil, err
	}
	status, v, err := s.status(ctx, day)
	if err == nil && in.Revision != "" {
		v, err = s.requested(ctx, in.Revision)
	}
	if err != nil || v == nil {
		return &answer[Board]{Board{Status: status}}, err
	}
	joined, err := v.day()
	if err != nil {
		return nil, err
	}
	board := Board{Status: status, Data: html.NewData(joined, language)}
	if in.Papers {
		board.Papers, err = html.NewPapers(board.Data, language)
	}
	return &answer[Board]{board}, err
}

func (s *Server) getChanges(ctx context.Context, in *struct {
	Named
	Since string `query:"since" default:"published" pattern:"^(published|[1-9][0-9]{0,8})$" doc:"published, or a number from status.revisions."`
},
) (*answer[*diff.Diff], error) {
	before, err := s.requested(ctx, in.Since)
	if err != nil {
		return nil, err
	}
	after, err := s.requested(ctx, "")
	if err != nil {
		return nil, err
	}
	return &answer[*diff.Diff]{diff.Compare(before.solved, after.solved, diff.ByID)}, nil
}
