package fetalecg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// modelHeart returns one heart's share of each lead. Each beat is the mean beat, plus as much of
// the few ways in which beats vary (with breathing, mostly) as fits it in all leads at once. A
// fetal complex is not among those ways, so it survives even on top of the mother's.
func modelHeart(leads [][]float64, beats []float64) [][]float64 {
	model := zeros(len(leads), len(leads[0]))
	if len(beats) < 5 {
		return model
	}
	interval := usualInterval(beats)
	before := int(min(0.3*hz, 0.4*interval))
	length := before + int(min(0.6*hz, 0.75*interval))
	complexes := mat.NewDense(len(beats), len(leads)*length, nil)
	for b, at := range beats {
		for i, lead := range leads {
			for k := range length {
				complexes.Set(b, i*length+k, between(lead, at+float64(k-before)))
			}
		}
	}
	fitted := fitComplexes(complexes, length, before)
	weights := make([]float64, len(leads[0]))
	for b, at := range beats {
		start := at - float64(before)
		for n := max(int(math.Ceil(start)), 0); n < min(int(start)+length, len(weights)); n++ {
			// Neighbouring beats fade into each other, and into nothing where there is none.
			k := float64(n) - start
			fade := min(k/(0.08*hz), (float64(length)-k)/(0.15*hz), 1)
			weights[n] += fade
			for i := range leads {
				model[i][n] += fade * between(fitted.RawRowView(b)[i*length:][:length], k)
			}
		}
	}
	for _, lead := range model {
		for n := range lead {
			lead[n] /= max(weights[n], 1)
		}
	}
	return model
}

// fitComplexes replaces each row, which holds a beat in every lead, by its model.
func fitComplexes(complexes *mat.Dense, length, peak int) *mat.Dense {
	beats, columns := complexes.Dims()
	fitted, varying := mat.NewDense(beats, columns, nil), mat.NewDense(beats, columns, nil)
	var qrs []int
	column := make([]float64, beats)
	for c := range columns {
		mean := trimmedMean(mat.Col(column, c, complexes))
		// Only the QRS complex varies enough to matter in the band of the fetus's.
		near := min(max((0.08*hz-math.Abs(float64(c%length-peak)))/(0.03*hz), 0), 1)
		if near > 0 {
			qrs = append(qrs, c)
		}
		for b := range beats {
			fitted.Set(b, c, mean)
			varying.Set(b, c, near*(complexes.At(b, c)-mean))
		}
	}
	changes := mat.NewDense(beats, len(qrs), nil)
	sizes := make([]float64, beats)
	for b := range beats {
		for k, c := range qrs {
			changes.Set(b, k, varying.At(b, c))
		}
		sizes[b] = floats.Norm(changes.RawRowView(b), 2)
	}
	// An artefact must not become one of the ways in which beats vary.
	tamed, usual := mat.DenseCopyOf(changes), typical(sizes)
	for b, size := range sizes {
		floats.Scale(min(1, 1.5*usual/max(size, tiny)), tamed.RawRowView(b))
	}
	var svd mat.SVD
	if !svd.Factorize(tamed, mat.SVDThinV) {
		return fitted
	}
	var ways mat.Dense
	svd.VTo(&ways)
	for w := range min(3, beats/10) {
		way := mat.Col(nil, w, &ways)
		for b := range beats {
			amount := floats.Dot(way, changes.RawRowView(b))
			for k, c := range qrs {
				fitted.Set(b, c, fitted.At(b, c)+amount*way[k])
			}
		}
	}
	return fitted
}

// trimmedMean sorts x and leaves out its highest and lowest tenth.
func trimmedMean(x []float64) float64 {
	slices.Sort(x)
	x = x[len(x)/10 : len(x)-len(x)/10]
	return floats.Sum(x) / float64(len(x))
}
