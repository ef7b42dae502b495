package validation

// The sources of more than one target. docs/labour.md cites them in full.
const (
	jongen        = "Jongen 2016"
	jongen2017    = "Jongen 2017"
	vanDerHout    = "van der Hout 2010"
	vanLaar       = "van Laar 2012"
	figo          = "FIGO 2015"
	sheep         = "PMID 19111277"
	repeatedSheep = "PMID 11239656"
	simpson       = "Simpson and James 2005"
	raghuraman    = "Raghuraman 2021: no change"
	ctuUHB        = "CTU-UHB"
)
