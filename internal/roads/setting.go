package roads

import (
	"fmt"
	"strconv"
	"strings"
)

// Setting is a server as the flags of the CLI and the operator give it: [NAME=]URL[,KEY=VALUE]...
type Setting struct {
	Name, URL string
	Options   []Option
}

// Option is one KEY=VALUE of a Setting.
type Option struct {
	Key, Value string
}

// ParseSetting only splits the text. Each engine checks the parts.
func ParseSetting(text string) Setting {
	var s Setting
	parts := strings.Split(text, ",")
	s.URL = parts[0]
	// A URL's own query may have an equals sign too.
	if name, url, found := strings.Cut(s.URL, "="); found && !strings.Contains(name, "://") {
		s.Name, s.URL = name, url
	}
	for _, part := range parts[1:] {
		key, value, _ := strings.Cut(part, "=")
		s.Options = append(s.Options, Option{Key: key, Value: value})
	}
	return s
}

// SharedOptions are the keys that Options.Set takes.
var SharedOptions = []string{"max-snap-km", "ca", "headers"}

// Set takes one of the SharedOptions.
func (o *Options) Set(option Option) (err error) {
	switch option.Key {
	case "max-snap-km":
		if o.MaxSnapKm, err = strconv.ParseFloat(option.Value, 64); err != nil || !(o.MaxSnapKm > 0 && o.MaxSnapKm <= 1000) {
			return fmt.Errorf("max-snap-km must be a number above 0 and up to 1000, not %.40q", option.Value)
		}
	case "ca":
		o.CAFile = option.Value
	case "headers":
		o.HeadersFile = option.Value
	}
	if option.Value == "" {
		return fmt.Errorf("%s must name a file", option.Key)
	}
	return nil
}

// Whole reads the value as a whole number.
func (o Option) Whole() (int, error) {
	number, err := strconv.Atoi(o.Value)
	if err != nil {
		return 0, fmt.Errorf("%s must be a whole number, not %.40q", o.Key, o.Value)
	}
	return number, nil
}
