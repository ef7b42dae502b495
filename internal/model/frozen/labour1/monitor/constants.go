package monitor

import "github.com/partus-sim/partus/internal/model"

// Indices into Constants.
const (
	restlessSpread = iota
	fidgetRate
	fidgetInContraction
	fidgetLength
	absenceRate
	absenceLength

	aimMemory
	depthSpread
	aimGain
	effortGain
	swingGain
	movementGain
	dopplerGapRate
	coarseGapRate
	scalpGapRate
	gapLength
	gapSpread
	coarseGapSpread
	dopplerHoldRate
	coarseHoldRate
	holdLength
	leapRate
	leapSize
	leapGapShare
	leapGapLength
	maternalChance
	maternalLength
	miscountChance
	miscountLength
	strayTime

	dopplerJitter
	scalpJitter
	jitterTail
	jitterSpread
	dopplerSmoothing
	dopplerFaintShare
	coarseFaintShare
	slipRate
	slipSpread
	jitterInUnrest
	slipInUnrest
	fineClock
	coarseClock

	usualTone
	restLevel
	levelLoss
	levelSpread
	levelSkew
	gripLoss
	gripSpread
	gripSkew
	wallGrip
	rearing
	creepShare
	creepTime
	reseatRate
	driftSize
	driftMemory
	pushSize
	zeroingRate
	zeroLevel
	selfZeroing
	coarseWindow
	fineResponse
	notchFrequency
	notchWidth
	notchDepth
	catheterShare

	buildSpread
	painSpread
	uneaseSpread
	uneaseMemory
	swaySize
	swayMemory
	tenseSize
	tenseSpread
	tenseBand
	tenseInContraction
	joltSize
	joltBias
	joltBand
	nudgeRate
	nudgeInContraction
	nudgeSize
	nudgeSpread
	nudgeTime
	kickSize
	pulseSize
	pulseSpread
	breathRate
	breathRateSpread
	breathSize
	breathSpread
	breathUnsteadiness
	breathDepthSpread
	breathDuty
	breathInContraction
	pantingSpread
	rustleSize
	rustleSpread
	rustleInContraction
	breathSlowing
)

const (
	fitted = "fitted to the first stage of CTU-UHB recordings (Chudáček 2014)"
	chosen = "set here"
)

// Constants are the numbers in the monitor's equations. Rates of faults are those at a quality of 0.5.
var Constants = []model.Constant{
	restlessSpread:      {Name: "monitor.restless_spread", Value: 1.2, Source: fitted},
	fidgetRate:          {Name: "monitor.fidget_rate", Value: 23, Unit: "1/h", Source: fitted},
	fidgetInContraction: {Name: "monitor.fidget_in_contraction", Value: 0.42, Source: fitted},
	fidgetLength:        {Name: "monitor.fidget_length", Value: 2.5, Unit: "s", Source: fitted},
	absenceRate:         {Name: "monitor.absence_rate", Value: 0.8, Unit: "1/h", Source: fitted},
	absenceLength:       {Name: "monitor.absence_length", Value: 320, Unit: "s", Source: fitted},

	aimMemory:       {Name: "monitor.aim_memory", Value: 450, Unit: "s", Source: fitted},
	depthSpread:     {Name: "monitor.depth_spread", Value: 0.5, Source: fitted},
	aimGain:         {Name: "monitor.aim_gain", Value: 2, Source: fitted},
	effortGain:      {Name: "monitor.effort_gain", Value: 0.89, Source: fitted},
	swingGain:       {Name: "monitor.swing_gain", Value: 0.69, Source: fitted},
	movementGain:    {Name: "monitor.movement_gain", Value: 1.5, Source: fitted},
	dopplerGapRate:  {Name: "monitor.doppler_gap_rate", Value: 22, Unit: "1/h", Source: fitted},
	coarseGapRate:   {Name: "monitor.coarse_gap_rate", Value: 1, Unit: "1/h", Source: fitted},
	scalpGapRate:    {Name: "monitor.scalp_gap_rate", Value: 1.3, Unit: "1/h", Source: fitted},
	gapLength:       {Name: "monitor.gap_length", Value: 1.7, Unit: "s", Source: fitted},
	gapSpread:       {Name: "monitor.gap_spread", Value: 1.4, Source: fitted},
	coarseGapSpread: {Name: "monitor.coarse_gap_spread", Value: 0.9, Source: fitted},
	dopplerHoldRate: {Name: "monitor.doppler_hold_rate", Value: 16, Unit: "1/h", Source: fitted},
	coarseHoldRate:  {Name: "monitor.coarse_hold_rate", Value: 4.1, Unit: "1/h", Source: fitted},
	holdLength:      {Name: "monitor.hold_length", Value: 0.68, Unit: "s", Source: fitted},
	leapRate:        {Name: "monitor.leap_rate", Value: 0.2, Unit: "1/s", Source: fitted},
	leapSize:        {Name: "monitor.leap_size", Value: 5.6, Unit: "bpm", Source: fitted},
	leapGapShare:    {Name: "monitor.leap_gap_share", Value: 0.44, Source: fitted},
	leapGapLength:   {Name: "monitor.leap_gap_length", Value: 1.2, Unit: "s", Source: fitted},
	maternalChance:  {Name: "monitor.maternal_chance", Value: 0.05, Source: chosen},
	maternalLength:  {Name: "monitor.maternal_length", Value: 7, Unit: "s", Source: chosen},
	miscountChance:  {Name: "monitor.miscount_chance", Value: 0.035, Source: chosen},
	miscountLength:  {Name: "monitor.miscount_length", Value: 3.5, Unit: "s", Source: chosen},
	strayTime:       {Name: "monitor.stray_time", Value: 60, Unit: "s", Source: chosen},

	dopplerJitter:     {Name: "monitor.doppler_jitter", Value: 0.65, Unit: "ms", Source: fitted},
	scalpJitter:       {Name: "monitor.scalp_jitter", Value: 0.57, Unit: "ms", Source: fitted},
	jitterTail:        {Name: "monitor.jitter_tail", Value: 0.22, Source: fitted},
	jitterSpread:      {Name: "monitor.jitter_spread", Value: 0.46, Source: fitted},
	dopplerSmoothing:  {Name: "monitor.doppler_smoothing", Value: 0.27, Source: fitted},
	dopplerFaintShare: {Name: "monitor.doppler_faint_share", Value: 0.052, Source: fitted},
	coarseFaintShare:  {Name: "monitor.coarse_faint_share", Value: 0.013, Source: fitted},
	slipRate:          {Name: "monitor.slip_rate", Value: 14, Unit: "1/h", Source: fitted},
	slipSpread:        {Name: "monitor.slip_spread", Value: 0.049, Source: fitted},
	jitterInUnrest:    {Name: "monitor.jitter_in_unrest", Value: 1.2, Source: fitted},
	slipInUnrest:      {Name: "monitor.slip_in_unrest", Value: 1.9, Source: fitted},
	fineClock:         {Name: "monitor.fine_clock", Value: 0.625, Unit: "ms", Source: fitted},
	coarseClock:       {Name: "monitor.coarse_clock", Value: 2, Unit: "ms", Source: fitted},

	usualTone:      {Name: "monitor.usual_tone", Value: 15, Unit: "mmHg", Source: "Jongen 2016"},
	restLevel:      {Name: "monitor.rest_level", Value: 15, Source: chosen},
	levelLoss:      {Name: "monitor.level_loss", Value: 9.2, Source: fitted},
	levelSpread:    {Name: "monitor.level_spread", Value: 13, Source: fitted},
	levelSkew:      {Name: "monitor.level_skew", Value: 0.43, Source: fitted},
	gripLoss:       {Name: "monitor.grip_loss", Value: 0.43, Source: fitted},
	gripSpread:     {Name: "monitor.grip_spread", Value: 0.93, Source: fitted},
	gripSkew:       {Name: "monitor.grip_skew", Value: 0.18, Source: fitted},
	wallGrip:       {Name: "monitor.wall_grip", Value: 0.65, Source: fitted},
	rearing:        {Name: "monitor.rearing", Value: 0.52, Source: fitted},
	creepShare:     {Name: "monitor.creep_share", Value: 0.42, Source: fitted},
	creepTime:      {Name: "monitor.creep_time", Value: 35, Unit: "s", Source: fitted},
	reseatRate:     {Name: "monitor.reseat_rate", Value: 0.77, Unit: "1/s", Source: fitted},
	driftSize:      {Name: "monitor.drift_size", Value: 0.95, Source: fitted},
	driftMemory:    {Name: "monitor.drift_memory", Value: 300, Unit: "s", Source: fitted},
	pushSize:       {Name: "monitor.push_size", Value: 25, Source: chosen},
	zeroingRate:    {Name: "monitor.zeroing_rate", Value: 7.5, Unit: "1/h", Source: fitted},
	zeroLevel:      {Name: "monitor.zero_level", Value: 5, Source: fitted},
	selfZeroing:    {Name: "monitor.self_zeroing", Value: 27, Unit: "s", Source: fitted},
	coarseWindow:   {Name: "monitor.coarse_window", Value: 0.8, Unit: "s", Source: fitted},
	fineResponse:   {Name: "monitor.fine_response", Value: 0.069, Unit: "s", Source: fitted},
	notchFrequency: {Name: "monitor.notch_frequency", Value: 0.29, Unit: "Hz", Source: fitted},
	notchWidth:     {Name: "monitor.notch_width", Value: 0.24, Unit: "Hz", Source: fitted},
	notchDepth:     {Name: "monitor.notch_depth", Value: 0.84, Source: fitted},
	catheterShare:  {Name: "monitor.catheter_share", Value: 0.4, Source: chosen},

	buildSpread:         {Name: "monitor.build_spread", Value: 0.53, Source: fitted},
	painSpread:          {Name: "monitor.pain_spread", Value: 0.94, Source: fitted},
	uneaseSpread:        {Name: "monitor.unease_spread", Value: 0.55, Source: fitted},
	uneaseMemory:        {Name: "monitor.unease_memory", Value: 14, Unit: "s", Source: fitted},
	swaySize:            {Name: "monitor.sway_size", Value: 0.45, Source: fitted},
	swayMemory:          {Name: "monitor.sway_memory", Value: 8.4, Unit: "s", Source: fitted},
	tenseSize:           {Name: "monitor.tense_size", Value: 7.5, Source: fitted},
	tenseSpread:         {Name: "monitor.tense_spread", Value: 0.47, Source: fitted},
	tenseBand:           {Name: "monitor.tense_band", Value: 0.075, Unit: "Hz", Source: fitted},
	tenseInContraction:  {Name: "monitor.tense_in_contraction", Value: 0.97, Source: fitted},
	joltSize:            {Name: "monitor.jolt_size", Value: 46, Source: fitted},
	joltBias:            {Name: "monitor.jolt_bias", Value: 0.18, Source: fitted},
	joltBand:            {Name: "monitor.jolt_band", Value: 0.15, Unit: "Hz", Source: fitted},
	nudgeRate:           {Name: "monitor.nudge_rate", Value: 0.15, Unit: "1/s", Source: fitted},
	nudgeInContraction:  {Name: "monitor.nudge_in_contraction", Value: 1.2, Source: fitted},
	nudgeSize:           {Name: "monitor.nudge_size", Value: 2.7, Source: fitted},
	nudgeSpread:         {Name: "monitor.nudge_spread", Value: 0.35, Source: fitted},
	nudgeTime:           {Name: "monitor.nudge_time", Value: 2.3, Unit: "s", Source: fitted},
	kickSize:            {Name: "monitor.kick_size", Value: 12, Source: chosen},
	pulseSize:           {Name: "monitor.pulse_size", Value: 0.97, Source: fitted},
	pulseSpread:         {Name: "monitor.pulse_spread", Value: 0.29, Source: fitted},
	breathRate:          {Name: "monitor.breath_rate", Value: 19, Unit: "1/min", Source: fitted},
	breathRateSpread:    {Name: "monitor.breath_rate_spread", Value: 0.27, Source: fitted},
	breathSize:          {Name: "monitor.breath_size", Value: 3.3, Source: fitted},
	breathSpread:        {Name: "monitor.breath_spread", Value: 0.28, Source: fitted},
	breathUnsteadiness:  {Name: "monitor.breath_unsteadiness", Value: 0.086, Source: fitted},
	breathDepthSpread:   {Name: "monitor.breath_depth_spread", Value: 0.21, Source: fitted},
	breathDuty:          {Name: "monitor.breath_duty", Value: 0.66, Source: fitted},
	breathInContraction: {Name: "monitor.breath_in_contraction", Value: 1.1, Source: fitted},
	pantingSpread:       {Name: "monitor.panting_spread", Value: 0.4, Source: fitted},
	rustleSize:          {Name: "monitor.rustle_size", Value: 0.13, Source: fitted},
	rustleSpread:        {Name: "monitor.rustle_spread", Value: 0.4, Source: fitted},
	rustleInContraction: {Name: "monitor.rustle_in_contraction", Value: 0.48, Source: fitted},
	breathSlowing:       {Name: "monitor.breath_slowing", Value: 0.098, Source: fitted},
}
