// The figures in Tables 1 to 6 of G. Toscano Pulido and C. A. Coello Coello, "Using Clustering Techniques to Improve
// the Performance of a Multi-objective Particle Swarm Optimizer" (2004), with the digits that it prints.

/** The metrics that the paper reports. */
export type PaperMetric = "errorRatio" | "generationalDistance" | "spacing";

/** For each problem, metric and algorithm: the mean, best, worst, median and standard deviation. */
export const published: readonly Readonly<Record<PaperMetric, Readonly<Record<string, string>>>>[] = [
  {
    errorRatio: {
      AMOPSO: "0.4926 0.3763 0.5814 0.4932 0.05164",
      MOPSO: "0.6542 0.5300 0.8261 0.6500 0.06263",
      "NSGA-II": "0.8955 0.7200 1.0000 0.9100 0.07564",
      PAES: "1.0023 0.9600 1.0156 1.0100 0.01630",
    },
    generationalDistance: {
      AMOPSO: "0.0038 0.0017 0.02109 0.0022 0.00447",
      MOPSO: "0.0150 0.0024 0.0859 0.0078 0.01960",
      "NSGA-II": "0.0518 0.0032 0.3170 0.0092 0.08641",
      PAES: "0.1041 0.0114 0.6380 0.0264 0.16033",
    },
    spacing: {
      AMOPSO: "0.043361 0.028168 0.125776 0.035124 0.023900",
      MOPSO: "0.109146 0.046508 0.681124 0.059248 0.141827",
      "NSGA-II": "0.028961 0.008999 0.080856 0.025807 0.017047",
      PAES: "0.079803 0.021405 0.230506 0.051504 0.060692",
    },
  },
  {
    errorRatio: {
      AMOPSO: "0.3490 0.2423 0.4565 0.3614 0.05107",
      MOPSO: "0.7810 0.7300 0.8500 0.7800 0.03194",
      "NSGA-II": "0.7365 0.2300 1.010 0.7950 0.24594",
      PAES: "0.9320 0.3700 1.2500 1.0000 0.17914",
    },
    generationalDistance: {
      AMOPSO: "0.0020 0.0015 0.0035 0.0019 0.00050",
      MOPSO: "0.0335 0.0318 0.0346 0.0336 0.00069",
      "NSGA-II": "0.0242 0.0030 0.1058 0.0072 0.02935",
      PAES: "0.1730 0.0240 1.5743 0.0909 0.33300",
    },
    spacing: {
      AMOPSO: "0.037190 0.019109 0.055227 0.041811 0.014061",
      MOPSO: "0.086108 0.044509 0.119586 0.092252 0.022214",
      "NSGA-II": "0.038156 0.002839 0.102906 0.035956 0.019729",
      PAES: "0.449358 0.094711 5.124390 0.198565 1.102054",
    },
  },
  {
    errorRatio: {
      AMOPSO: "0.436210 0.293548 0.558824 0.434563 0.061168",
      MOPSO: "0.447869 0.260000 0.640000 0.425000 0.096677",
      "NSGA-II": "0.447500 0.210000 0.960000 0.355000 0.189150",
      PAES: "0.386888 0.190000 0.640000 0.360000 0.115806",
    },
    generationalDistance: {
      AMOPSO: "0.215814 0.152786 0.348571 0.212191 0.048167",
      MOPSO: "0.452556 0.312648 0.933802 0.380676 0.178124",
      "NSGA-II": "0.364229 0.249701 0.585769 0.354397 0.065211",
      PAES: "1.079089 0.168401 14.222200 0.238549 3.126444",
    },
    spacing: {
      AMOPSO: "1.209140 0.934140 1.527800 1.257940 0.177295",
      MOPSO: "2.665576 1.932520 3.925990 2.643000 0.495079",
      "NSGA-II": "2.172087 1.115380 2.557980 2.248595 0.375880",
      PAES: "4.180568 1.250790 22.745200 2.314210 5.440785",
    },
  },
];
