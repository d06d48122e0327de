format: jb-book
root: chapters/introduction
parts:
  - caption: Two estimators
    numbered: 1
    chapters:
      - file: chapters/01-steps-in-noise
      - file: chapters/02-uh-vectors
      - file: chapters/03-uh-estimator
      - file: chapters/04-taut-string
  - caption: One algorithm
    numbered: 1
    chapters:
      - file: chapters/05-adjusted-axis
      - file: chapters/06-tube-squeezing
      - file: chapters/07-ts-locating-function
      - file: chapters/08-where-the-peaks-are
  - caption: Lessons
    numbered: 1
    chapters:
      - file: chapters/09-breakpoint-detection
      - file: chapters/10-threshold-lessons
      - file: chapters/11-trading-parts
      - file: chapters/12-local-squeezing
      - file: chapters/13-beyond-gaussian
  - caption: In practice
    numbered: 1
    chapters:
      - file: chapters/14-head-to-head
      - file: chapters/15-your-own-data
      - file: chapters/16-choosing-the-noise
      - file: chapters/17-how-sure
  - caption: Back matter
    chapters:
      - file: chapters/your-work
      - file: chapters/notation
      - file: chapters/terms
      - file: chapters/noise-models
      - file: chapters/contests
      - file: chapters/more-proofs
      - file: chapters/machine-proof
      - file: chapters/errata
      - file: chapters/ledger
      - file: chapters/algebra
      - file: chapters/teaching
      - file: chapters/api
      - file: chapters/performance
      - file: chapters/contributing
      - file: chapters/live-page
      - file: chapters/bibliography
