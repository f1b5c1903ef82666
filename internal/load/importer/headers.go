package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	stores       = "store|shop|stop|customer|client|branch|site|outlet|loja|cliente|filial|parada|pdv|pontovenda"
	vehicleWords = `((vehicle|truck)(s|types?)?|(tipos?)?(veiculos?|viaturas?|caminhao|caminhoes))`
)

type headerMeaning struct {
	field   field
	rank    int
	pattern *regexp.Regexp
}

// meanings lists the known headers as headerKey writes them. Of two columns for one field, the one
// of the lower rank is read; a tie is the user's to settle.
var meanings = []headerMeaning{
	{fieldID, 1, whole(`(` + stores + `)(id|code|number|no|nr)|(id|cod|codigo|numero|num|no|n)(` + stores + `)`)},
	{fieldID, 2, whole(`id|code|cod|codigo|identificador`)},
	{fieldName, 1, whole(`(` + stores + `)name|nome(` + stores + `)|nomefantasia`)},
	{fieldName, 2, whole(`name|nome`)},
	{fieldStore, 3, whole(stores)},
	{fieldLat, 1, whole(`(location)?lat(itude)?`)},
	{fieldLon, 1, whole(`(location)?(lon|lng|long|longitude)`)},
	{fieldLocation, 1, whole(`coordinates?|coordenadas|lat(itude)?(lon|lng|long|longitude)`)},
	{fieldDemand, 1, whole(`demanda?`)},
	{fieldDemand, 2, whole(`(order(ed)?)?(quantity|qty)(ordered)?|(quantidade|quant|qtde?)(pedida)?|carga|load|volumes?|weight|peso|` +
		`(quantidade|quant|qtde?|no?)?(pallets?|paletes?|caixas|boxes|cases|units|unidades)`)},
	{fieldOpen, 1, whole(`opens?(at)?|opening|(open|opening|start|ready)time|start|earliest|(time)?windowstart|twstart|` +
		`abre|abreas|(hora|horario)?(abertura|inicio)|iniciojanela|janelainicio`)},
	{fieldClose, 1, whole(`closes?(at)?|closing|(close|closing|end|due)time|end|latest|(time)?windowend|twend|` +
		`fecha|fechaas|(hora|horario)?(fechamento|fecho|encerramento|fim|termino)|fimjanela|janelafim`)},
	{fieldWindows, 1, whole(`(time|delivery)?windows?|(opening|receiving)hours|janelas?(entrega|recebimento|tempo|horario)?|` +
		`horarios?(entrega|recebimento|funcionamento)?`)},
	{fieldService, 1, whole(`(service|unload|unloading)(time|duration)?|(tempo|duracao)?(servico|descarga|atendimento)|tempoparada`)},
	{fieldVehicles, 1, whole(`(allowed|accepted)?` + vehicleWords + `(allowed|accepted|permitidos?|aceitos?)?`)},
	{fieldZone, 1, whole(`(tariff)?zone|zona(tarifaria|frete)?`)},
	{fieldZone, 2, whole(`region|regiao`)},
	{fieldMaxVisits, 1, whole(`max(imum|imo)?(visits|visitas|entregas|deliveries)|(visitas|entregas)max(imas)?`)},
}

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

// timeUnits holds the seconds of each word that can follow a header or a figure.
var timeUnits = map[string]float64{
	"s": 1, "seg": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1, "segundo": 1, "segundos": 1,
	"m": 60, "min": 60, "mins": 60, "minute": 60, "minutes": 60, "minuto": 60, "minutos": 60,
	"h": 3600, "hr": 3600, "hrs": 3600, "hs": 3600, "hour": 3600, "hours": 3600, "hora": 3600, "horas": 3600,
}

var (
	fillers   = []string{"de", "da", "do", "das", "dos", "em", "of", "in", "the"}
	bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)
)

// fold drops letter case and accents.
func fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

func words(text string) []string {
	return strings.FieldsFunc(fold(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// sameHeader compares headers as people do.
func sameHeader(a, b string) bool {
	key := strings.Join(words(a), "")
	return a == b || key != "" && key == strings.Join(words(b), "")
}

// keyWords are those that matter, with Portuguese for Spanish.
func keyWords(text string) []string {
	said := spacedWords(text)
	for i, word := range said {
		said[i] = cmp.Or(spanish[word], word)
	}
	return slices.DeleteFunc(said, func(word string) bool { return slices.Contains(fillers, word) })
}

// headerKey is a header without its remarks in brackets and all that does not change its meaning.
func headerKey(header string) string {
	return strings.Join(keyWords(bracketed.ReplaceAllString(header, " ")), "")
}

// meaning is what a header says of its column.
type meaning struct {
	field field
	// rank is 0 for a column that the user mapped.
	rank int
}

// maxHeaderLength keeps prose from being searched for a meaning.
const maxHeaderLength = 100

func recognise(key string, meanings []headerMeaning) (meaning, bool) {
	if key == "" {
		return meaning{}, false
	}
	// A window may be numbered, and a service time may end in its unit.
	unnumbered := strings.TrimRight(key, "0123456789")
	for _, m := range meanings {
		found := m.pattern.MatchString(key)
		switch m.field {
		case fieldOpen, fieldClose, fieldWindows:
			found = m.pattern.MatchString(unnumbered)
		case fieldService:
			for unit := range timeUnits {
				rest, cut := strings.CutSuffix(key, unit)
				found = found || cut && m.pattern.MatchString(rest)
			}
		}
		if found {
			return meaning{field: m.field, rank: m.rank}, true
		}
	}
	return meaning{}, false
}

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// spacedWords also divides words such as horaFin.
func spacedWords(text string) []string { return words(camelHump.ReplaceAllString(text, "$1 $2")) }

// unitOf returns the seconds of the unit that a header names, as in "Service (min)", or 0.
func unitOf(header string) float64 {
	var unit float64
	for _, word := range spacedWords(header) {
		switch named := timeUnits[word]; {
		case named == 0:
		case unit > 0:
			// A header such as "Service (h:m)" shows a form, not a unit.
			return 0
		default:
			unit = named
		}
	}
	return unit
}
