# format: owa-abc/1
# owa: 1 1/3
# items: ["=a", "count", "Zo\u00eb, jr"]
profile:
- [0, 2]
- [1]
voter_weights: [3, 0.5]
num_cand: 3
committeesize: 2
