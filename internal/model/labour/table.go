package labour

import "github.com/partus-sim/partus/internal/model"

// constantTable adds a row for each group of constants that the equations share.
type constantTable struct{ model.ConstantTable }

func (t *constantTable) span(s *span, name string, from, to float64, unit string) {
	t.One(&s.from, name+".from", from, unit)
	t.One(&s.to, name+".to", to, unit)
}

func (t *constantTable) course(c *course, name string, rise, fall float64) {
	t.One(&c.rise, name+".rise", rise, "s")
	t.One(&c.fall, name+".fall", fall, "s")
}

func (t *constantTable) chamber(c *chamber, name string, unstressed, compliance float64) {
	t.One(&c.unstressed, name+".unstressed_volume", unstressed, "ml")
	t.One(&c.compliance, name+".compliance", compliance, "ml/mmHg")
}

func (t *constantTable) passage(v *passage, name string, in, out float64) {
	t.One(&v.in, name+".inflow_resistance", in, "mmHg·s/ml")
	t.One(&v.out, name+".outflow_resistance", out, "mmHg·s/ml")
}

func (t *constantTable) ventricle(v *ventricle, name string, rate, systolic, diastolic, unstressed float64) {
	t.One(&v.rate, name+".rate", rate, "bpm")
	t.One(&v.systolic, name+".systolic_elastance", systolic, "mmHg/ml")
	t.One(&v.diastolic, name+".diastolic_elastance", diastolic, "mmHg/ml")
	t.One(&v.unstressed, name+".unstressed_volume", unstressed, "ml")
}

func (t *constantTable) collapsible(v *collapsible, name string, open, scale, closing, width float64) {
	t.One(&v.open, name+".resistance", open, "mmHg·s/ml")
	t.One(&v.scale, name+".collapse_resistance", scale, "mmHg·s/ml")
	t.One(&v.closing, name+".collapse_pressure", closing, "mmHg")
	t.One(&v.width, name+".collapse_width", width, "mmHg")
}

func (t *constantTable) receptor(r *receptor, name string, reference, lowest, slope, lag float64) {
	t.One(&r.reference, name+".reference", reference, "mmHg")
	t.One(&r.lowest, name+".lowest", lowest, "")
	t.One(&r.slope, name+".slope", slope, "1/mmHg")
	t.One(&r.lag, name+".lag", lag, "s")
}

func (t *constantTable) pathway(e *pathway, name string, delay, lag, gain float64) {
	t.One(&e.delay, name+".delay", delay, "s")
	t.One(&e.lag, name+".lag", lag, "s")
	t.One(&e.gain, name+".gain", gain, "")
}
