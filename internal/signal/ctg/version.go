package ctg

// Version names the analyser's way of reading. It goes up whenever a release reads some trace differently, and is
// stored with each run, since rules may steer by the reading.
const Version = 2
