package main

import (
	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/draw/strip"
)

// paperFlags choose the paper that a strip is drawn on.
type paperFlags struct{ scale, speed string }

func addPaperFlags(cmd *cobra.Command) *paperFlags {
	var p paperFlags
	cmd.Flags().StringVar(&p.scale, "scale", "european", "the `PAPER`: european (50 to 210 bpm) or us (30 to 240 bpm)")
	cmd.Flags().StringVar(&p.speed, "speed", "", "the paper's `SPEED`: 1, 2 or 3 cm/min, or fit for one row (default 1, or 3 on us paper)")
	return &p
}

// paper returns the scale and the speed that were asked for.
func (p *paperFlags) paper() (scale strip.Scale, speed float64, err error) {
	if scale, err = strip.ParseScale(p.scale); err != nil {
		return 0, 0, usagef("--scale: %w", err)
	}
	if speed, err = scale.ParseSpeed(p.speed); err != nil {
		return 0, 0, usagef("--speed: %w", err)
	}
	return scale, speed, nil
}
