package valhalla

import (
	"fmt"
	"strconv"

	"github.com/atoll-routing/atoll/internal/roads"
)

// Vehicle holds costing options, under Valhalla's names. Unset is the server's default.
type Vehicle struct {
	Height      *float64 `json:"height,omitempty"`
	Width       *float64 `json:"width,omitempty"`
	Length      *float64 `json:"length,omitempty"`
	Weight      *float64 `json:"weight,omitempty"`
	AxleLoad    *float64 `json:"axle_load,omitempty"`
	AxleCount   int      `json:"axle_count,omitempty"`
	TopSpeed    *float64 `json:"top_speed,omitempty"`
	UseTolls    *float64 `json:"use_tolls,omitempty"`
	UseHighways *float64 `json:"use_highways,omitempty"`
	UseFerry    *float64 `json:"use_ferry,omitempty"`
	Hazmat      bool     `json:"hazmat,omitempty"`
}

// set refuses what Valhalla would not: it ignores an unknown option, and takes its default for a
// value out of range, such as a height in centimetres.
func (v *Vehicle) set(option roads.Option) (err error) {
	number := func(low, high float64, unit string) (*float64, error) {
		value, err := strconv.ParseFloat(option.Value, 64)
		if inRange := value >= low && value <= high; err != nil || !inRange {
			return nil, fmt.Errorf("%s must be a number from %v to %v%s, not %.40q", option.Key, low, high, unit, option.Value)
		}
		return &value, nil
	}
	switch option.Key {
	case "height":
		v.Height, err = number(0, 10, " metres")
	case "width":
		v.Width, err = number(0, 10, " metres")
	case "length":
		v.Length, err = number(0, 50, " metres")
	case "weight":
		v.Weight, err = number(0, 100, " tonnes")
	case "axle_load":
		v.AxleLoad, err = number(0, 40, " tonnes")
	case "top_speed":
		v.TopSpeed, err = number(10, 252, " km/h")
	case "use_tolls":
		v.UseTolls, err = number(0, 1, "")
	case "use_highways":
		v.UseHighways, err = number(0, 1, "")
	case "use_ferry":
		v.UseFerry, err = number(0, 1, "")
	case "axle_count":
		if _, err = number(2, 20, ""); err == nil {
			v.AxleCount, err = option.Whole()
		}
	case "hazmat":
		if v.Hazmat, err = strconv.ParseBool(option.Value); err != nil {
			err = fmt.Errorf("hazmat must be true or false, not %.40q", option.Value)
		}
	default:
		err = fmt.Errorf("unknown option %.40q; the options are costing, table-limit, max-snap-km, ca, headers, height, width, length, weight, "+
			"axle_load, axle_count, hazmat, top_speed, use_tolls, use_highways and use_ferry", option.Key)
	}
	return err
}
