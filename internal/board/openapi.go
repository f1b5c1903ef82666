package board

import (
	"context"
	"go/token"
	"maps"
	"path"
	"reflect"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/casing"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Metadata is what the API describes of an object's metadata.
type Metadata struct {
	_           struct{}          `additionalProperties:"true"`
	Name        string            `json:"name,omitempty"`
	Namespace   string            `json:"namespace,omitempty"`
	Labels      map[string]string `json:"labels,omitempty"`
	Annotations map[string]string `json:"annotations,omitempty"`
}

func (s *Server) apiConfig() huma.Config {
	config := huma.DefaultConfig("Atoll", s.Version)
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = apiPath+"/openapi", "", "", nil
	config.Security = []map[string][]string{{"token": {}}}
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{
		"token": {Type: "http", Scheme: "bearer", Description: "The board's token, or on a cluster a ServiceAccount's."},
		"link":  {Type: "http", Scheme: "bearer", Description: "What follows # in a driver's link."},
	}
	schemas := huma.NewMapRegistry("#/components/schemas/", schemaName)
	// These have a JSON form of their own, or are Kubernetes' to describe.
	schemas.RegisterTypeAlias(reflect.TypeFor[metav1.ObjectMeta](), reflect.TypeFor[Metadata]())
	schemas.RegisterTypeAlias(reflect.TypeFor[metav1.Time](), reflect.TypeFor[time.Time]())
	schemas.RegisterTypeAlias(reflect.TypeFor[metav1.Duration](), reflect.TypeFor[string]())
	schemas.RegisterTypeAlias(reflect.TypeFor[intstr.IntOrString](), reflect.TypeFor[any]())
	schemas.RegisterTypeAlias(reflect.TypeFor[v1alpha1.PodSettings](), reflect.TypeFor[map[string]any]())
	config.Components.Schemas = schemas
	return config
}

// schemaName tells the types of other packages from the API's, such as ResultStop from Stop.
func schemaName(t reflect.Type, hint string) string {
	name := huma.DefaultSchemaNamer(t, hint)
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if from := path.Base(t.PkgPath()); slices.Contains([]string{"result", "diff", "html"}, from) {
		return casing.Camel(from) + name
	}
	return name
}

// inline merges in the structs that are embedded with json:",inline", which huma takes for fields of their
// types' names. No other field begins with a capital.
func (s *Server) inline(schema *huma.Schema) {
	for name, property := range schema.Properties {
		if token.IsExported(name) {
			embedded := s.api.OpenAPI().Components.Schemas.SchemaFromRef(property.Ref)
			s.inline(embedded)
			delete(schema.Properties, name)
			maps.Copy(schema.Properties, embedded.Properties)
			schema.Required = append(slices.DeleteFunc(schema.Required, func(required string) bool { return required == name }), embedded.Required...)
		}
	}
}

func schemaOf[T any](s *Server) *huma.MediaType {
	return &huma.MediaType{Schema: s.api.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[T](), true, "")}
}

// Session says who the caller is.
type Session struct {
	User       string   `json:"user,omitempty" doc:"Unset where one token serves everyone."`
	Cluster    bool     `json:"cluster"`
	Namespaces []string `json:"namespaces,omitempty" doc:"Those in which the caller may list plans."`
	MaxIslands int      `json:"maxIslands"`
	Version    string   `json:"version"`
}

func (s *Server) addSession() {
	handle(s, route{id: "getSession", pattern: "GET /session", summary: "Say who the caller is"}, func(ctx context.Context, _ *struct{}) (*answer[Session], error) {
		caller := visitOf(ctx).caller
		namespaces, err := s.Gate.Namespaces(ctx, caller)
		return &answer[Session]{Session{User: caller.Username, Cluster: namespaces != nil, Namespaces: namespaces, MaxIslands: s.MaxIslands, Version: s.Version}}, err
	})
}
