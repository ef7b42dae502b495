package labour1

import "github.com/partus-sim/partus/internal/model"

// table ties each entry of a catalogue to the field that the equations read it from.
type table[Entry any] struct {
	entries []Entry
	fields  []*float64
}

func (t *table[Entry]) add(field *float64, entry Entry) {
	t.fields = append(t.fields, field)
	t.entries = append(t.entries, entry)
}

// load fills the fields from the first values, and returns those that are left.
func (t *table[Entry]) load(values []float64) []float64 {
	for i, field := range t.fields {
		*field = values[i]
	}
	return values[len(t.fields):]
}

// constantTable is a table whose rows take the source that was last named.
type constantTable struct {
	table[model.Constant]
	source string
}

func (t *constantTable) from(source string) { t.source = source }

func (t *constantTable) fittedTo(target string) { t.source = "fitted to " + target }

func (t *constantTable) one(field *float64, name string, value float64, unit string) {
	t.add(field, model.Constant{Name: name, Value: value, Unit: unit, Source: t.source})
}

func (t *constantTable) span(s *span, name string, from, to float64, unit string) {
	t.one(&s.from, name+".from", from, unit)
	t.one(&s.to, name+".to", to, unit)
}

func (t *constantTable) course(c *course, name string, rise, fall float64) {
	t.one(&c.rise, name+".rise", rise, "s")
	t.one(&c.fall, name+".fall", fall, "s")
}

func (t *constantTable) chamber(c *chamber, name string, unstressed, compliance float64) {
	t.one(&c.unstressed, name+".unstressed_volume", unstressed, "ml")
	t.one(&c.compliance, name+".compliance", compliance, "ml/mmHg")
}

func (t *constantTable) passage(v *passage, name string, in, out float64) {
	t.one(&v.in, name+".inflow_resistance", in, "mmHg·s/ml")
	t.one(&v.out, name+".outflow_resistance", out, "mmHg·s/ml")
}

func (t *constantTable) ventricle(v *ventricle, name string, rate, systolic, diastolic, unstressed float64) {
	t.one(&v.rate, name+".rate", rate, "bpm")
	t.one(&v.systolic, name+".systolic_elastance", systolic, "mmHg/ml")
	t.one(&v.diastolic, name+".diastolic_elastance", diastolic, "mmHg/ml")
	t.one(&v.unstressed, name+".unstressed_volume", unstressed, "ml")
}

func (t *constantTable) collapsible(v *collapsible, name string, open, scale, closing, width float64) {
	t.one(&v.open, name+".resistance", open, "mmHg·s/ml")
	t.one(&v.scale, name+".collapse_resistance", scale, "mmHg·s/ml")
	t.one(&v.closing, name+".collapse_pressure", closing, "mmHg")
	t.one(&v.width, name+".collapse_width", width, "mmHg")
}

func (t *constantTable) receptor(r *receptor, name string, reference, lowest, slope, lag float64) {
	t.one(&r.reference, name+".reference", reference, "mmHg")
	t.one(&r.lowest, name+".lowest", lowest, "")
	t.one(&r.slope, name+".slope", slope, "1/mmHg")
	t.one(&r.lag, name+".lag", lag, "s")
}

func (t *constantTable) pathway(e *pathway, name string, delay, lag, gain float64) {
	t.one(&e.delay, name+".delay", delay, "s")
	t.one(&e.lag, name+".lag", lag, "s")
	t.one(&e.gain, name+".gain", gain, "")
}
