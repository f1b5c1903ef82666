package v1alpha1

// ImportWarningsAnnotation holds what `atoll import` warned of when it made a plan, a warning a
// line, so that the plan's report can show it.
const ImportWarningsAnnotation = "routing.atoll.dev/import-warnings"

// ConfigMapKey names a file in a ConfigMap of the plan's namespace. The file may be gzipped.
type ConfigMapKey struct {
	// configMap is the name of the ConfigMap.
	// +required
	// +kubebuilder:validation:MaxLength=253
	ConfigMap string `json:"configMap"`

	// key is the file's key in data or binaryData.
	// +required
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key"`
}

// TableSource is a CSV file or an xlsx workbook in a ConfigMap. Stops may also be JSON, as
// {"stops": [...]} under a key that ends in .json or .json.gz.
type TableSource struct {
	ConfigMapKey `json:",inline"`
	TableFormat  `json:",inline"`
}

// TableFormat settles what a table does not say about itself.
type TableFormat struct {
	// sheet is the name of the workbook's sheet. Unset is the only one that has the needed columns.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Sheet string `json:"sheet,omitempty"`

	// decimal is the mark before a number's decimals. Unset, a number that reads two ways, such as
	// 1.234, is refused unless other numbers in its column settle it.
	// +optional
	// +kubebuilder:validation:Enum=point;comma
	Decimal string `json:"decimal,omitempty"`

	// times says how a bare number in a column of times is read: as hours (clock), as 1730 for 17:30
	// (hhmm), or as minutes from midnight. Unset, the header or the whole column decides, and a
	// column that reads two ways is refused.
	// +optional
	// +kubebuilder:validation:Enum=clock;hhmm;minutes
	Times string `json:"times,omitempty"`

	// columns say what the columns hold whose headers are not recognised.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	Columns []Column `json:"columns,omitempty"`
}

// Column gives the meaning of one column of a table.
type Column struct {
	// field is id, name, lat, lon, location, demand, open, close, windows, service, vehicleTypes,
	// zone, maxVisits, priority, rank (1 is first), skipCost, minDelivery, servicePerUnit, pickup, site,
	// docks, category, readyAt, whole, excludedVehicleTypes, address, phone, notes, references, date,
	// status, unit, direction (delivery or pickup), from, areas, late, latePerHour, finishInWindow,
	// extraVisitCost, position, vehicles, depots, together or loads.NAME. For vehicles it is id, type, driver,
	// status, date, open, close, windows, start, end, lat, lon, location, endLat, endLon or endLocation.
	// A column to leave out has ignore.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Field string `json:"field"`

	// header is the column's header. Letter case, accents and punctuation do not matter.
	// +required
	// +kubebuilder:validation:MaxLength=256
	Header string `json:"header"`
}
