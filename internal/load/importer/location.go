package importer

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// axis is latitude or longitude, with the letters of its two directions in English and Portuguese.
type axis struct {
	name, example      string
	positive, negative string
	limit              float64
}

var (
	latitude  = axis{name: "latitude", example: "-23.5325", positive: "N", negative: "S", limit: 90}
	longitude = axis{name: "longitude", example: "-46.7917", positive: "EL", negative: "WO", limit: 180}

	figure       = `(\d+(?:[.,]\d+)?)`
	anglePattern = regexp.MustCompile(`^([-+]?) ?` + figure + ` ?(?:[°º] ?(?:` + figure + ` ?['′’] ?(?:` + figure + ` ?(?:["″”]|'') ?)?)?)?([A-Z]?)$`)
	// wktPoint is a point as Well-Known Text, which has the longitude first.
	wktPoint     = regexp.MustCompile(`^(?i:point) ?\((\S+) (\S+)\)$`)
	pairPatterns = []*regexp.Regexp{
		regexp.MustCompile(`^(.+?) ?[;/] ?(.+)$`),
		regexp.MustCompile(`^(.+), (.+)$`),
		regexp.MustCompile(`^([^,]*\.[^,]*),([^,]*\.[^,]*)$`),
		regexp.MustCompile(`^(\S+) (\S+)$`),
	}
)

// location is nil if the row has none.
func (l line) location() *v1alpha1.Location {
	return l.locationIn(l.column(fieldLat), l.column(fieldLon), l.column(fieldLocation))
}

// locationIn reads two columns, or one that holds both.
func (l line) locationIn(latColumn, lonColumn, column int) *v1alpha1.Location {
	lat, hasLat := l.cell(latColumn)
	lon, hasLon := l.cell(lonColumn)
	if column != noColumn {
		latColumn, lonColumn = column, column
		lat, lon, hasLat = l.pair(column)
		hasLon = hasLat
	}
	switch {
	case !hasLat && !hasLon:
		return nil
	case !hasLat:
		l.fault(latColumn, "is empty, but the longitude is not")
		return nil
	case !hasLon:
		l.fault(lonColumn, "is empty, but the latitude is not")
		return &v1alpha1.Location{}
	}
	at := &v1alpha1.Location{Lat: l.degrees(latColumn, lat, latitude), Lon: l.degrees(lonColumn, lon, longitude)}
	if math.Abs(at.Lat) > latitude.limit && math.Abs(at.Lat) <= longitude.limit && math.Abs(at.Lon) <= latitude.limit {
		l.fault(latColumn, "must be between -90 and 90, but is %s; are lat and lon swapped?", decimal(at.Lat))
	}
	return at
}

// pair splits a cell such as "-23.5325, -46.7917".
func (l line) pair(column int) (lat, lon sheet.Cell, ok bool) {
	cell, ok := l.cell(column)
	if !ok {
		return lat, lon, false
	}
	if match := wktPoint.FindStringSubmatch(cell.Text); match != nil {
		return sheet.Cell{Text: match[2]}, sheet.Cell{Text: match[1]}, true
	}
	for _, pattern := range pairPatterns {
		if match := pattern.FindStringSubmatch(strings.Trim(cell.Text, "()[] ")); match != nil {
			return sheet.Cell{Text: match[1]}, sheet.Cell{Text: match[2]}, true
		}
	}
	l.fault(column, "must be a latitude and a longitude such as -23.5325, -46.7917, but is %.40q", cell.Text)
	return lat, lon, false
}

// degrees takes either mark for the decimal one, since no coordinate runs to thousands.
func (l line) degrees(column int, cell sheet.Cell, a axis) float64 {
	if cell.Kind == sheet.Number {
		return cell.Number
	}
	match := anglePattern.FindStringSubmatch(strings.ToUpper(minusSigns.Replace(cell.Text)))
	if match == nil {
		if value := readNumber(cell.Text).only(); math.Abs(value) <= a.limit {
			return value
		}
		l.fault(column, "must be a %s in degrees, such as %s, but is %.40q", a.name, a.example, cell.Text)
		return 0
	}
	sign, letter := match[1], match[5]
	degrees, minutes, seconds := plainDecimal(match[2]), plainDecimal(match[3]), plainDecimal(match[4])
	if minutes >= 60 || seconds >= 60 || letter != "" && (sign != "" || !strings.Contains(a.positive+a.negative, letter)) {
		l.fault(column, "must be a %s in degrees, such as %s, but is %.40q", a.name, a.example, cell.Text)
		return 0
	}
	if minutes+seconds > 0 {
		degrees = math.Round((degrees+minutes/60+seconds/3600)*1e7) / 1e7
	}
	if sign == "-" || letter != "" && strings.Contains(a.negative, letter) {
		return 0 - degrees
	}
	return degrees
}

// plainDecimal reads digits with at most one mark, which is the decimal one. No digits are 0.
func plainDecimal(text string) float64 {
	// The syntax is known to be right, and too many digits give an infinity, which no caller takes.
	value, _ := strconv.ParseFloat(strings.Replace(cmp.Or(text, "0"), ",", ".", 1), 64)
	return value
}
