package model

// Table ties each entry of a catalogue to the field that the equations read it from. A model
// declares its parameters and constants by filling one.
type Table[Entry any] struct {
	Entries []Entry
	fields  []*float64
}

// Add declares an entry, and the field that holds its value.
func (t *Table[Entry]) Add(field *float64, entry Entry) {
	t.fields = append(t.fields, field)
	t.Entries = append(t.Entries, entry)
}

// Load fills the fields from the first values, and returns those that are left.
func (t *Table[Entry]) Load(values []float64) []float64 {
	for i, field := range t.fields {
		*field = values[i]
	}
	return values[len(t.fields):]
}

// ConstantTable is a table whose rows take the source that was last named.
type ConstantTable struct {
	Table[Constant]
	source string
}

// From names the source of the rows that follow.
func (t *ConstantTable) From(source string) { t.source = source }

// FittedTo says what the rows that follow were fitted to.
func (t *ConstantTable) FittedTo(target string) { t.source = "fitted to " + target }

// One declares a constant.
func (t *ConstantTable) One(field *float64, name string, value float64, unit string) {
	t.Add(field, Constant{Name: name, Value: value, Unit: unit, Source: t.source})
}

// Gauge is a signal with the function that reads it from a patient of type P.
type Gauge[P any] struct {
	Signal
	Read func(P) float64
}

// NewGauge binds a signal to the function that reads it.
func NewGauge[P any](read func(P) float64, s Signal) Gauge[P] { return Gauge[P]{s, read} }

// Gauges are all of a model's signals, in the catalogue's order.
type Gauges[P any] []Gauge[P]

// Signals returns the entries for the catalogue.
func (gauges Gauges[P]) Signals() []Signal {
	signals := make([]Signal, len(gauges))
	for i := range gauges {
		signals[i] = gauges[i].Signal
	}
	return signals
}

// Read does the work of [Patient.Read].
func (gauges Gauges[P]) Read(patient P, signals []float64) {
	for i := range gauges {
		signals[i] = gauges[i].Read(patient)
	}
}
