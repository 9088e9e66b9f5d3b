description: Twelve invented voters approve some of six workshops
profile: [[0, 1, 2], [0, 1, 2], [0, 1, 2], [0, 1, 2], [0, 1], [0, 2], [1, 2], [3, 4], [3, 4], [3], [3, 5], [5]]
num_cand: 6
committeesize: 3
