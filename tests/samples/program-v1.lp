\ "format": "owa-lp/1"
\ OWA-Winner: Theorem 11's program, repaired. Indices start at 0.
\ x_j: item j is chosen. x_i_j_k: of the chosen, row i puts item j at position k.
\ score = objective * 1/6
Maximize
 objective: + 12 x_0_0_0 + 36 x_0_0_1 + 6 x_0_2_0 + 18 x_0_2_1 + 1 x_1_1_0 + 3 x_1_1_1 + 6 x_1_2_0 + 18 x_1_2_1
Subject To
 row_a_0: + x_0 + x_1 + x_2 = 2
 row_b_0: + x_0_0_0 - x_0 <= 0
 row_b_1: + x_0_0_1 - x_0 <= 0
 row_b_2: + x_0_1_0 - x_1 <= 0
 row_b_3: + x_0_1_1 - x_1 <= 0
 row_b_4: + x_0_2_0 - x_2 <= 0
 row_b_5: + x_0_2_1 - x_2 <= 0
 row_b_6: + x_1_0_0 - x_0 <= 0
 row_b_7: + x_1_0_1 - x_0 <= 0
 row_b_8: + x_1_1_0 - x_1 <= 0
 row_b_9: + x_1_1_1 - x_1 <= 0
 row_b_10: + x_1_2_0 - x_2 <= 0
 row_b_11: + x_1_2_1 - x_2 <= 0
 row_c_0: + x_0_0_0 + x_0_1_0 + x_0_2_0 = 1
 row_c_1: + x_0_0_1 + x_0_1_1 + x_0_2_1 = 1
 row_c_2: + x_1_0_0 + x_1_1_0 + x_1_2_0 = 1
 row_c_3: + x_1_0_1 + x_1_1_1 + x_1_2_1 = 1
 row_d_0: + x_0_0_0 + x_0_0_1 <= 1
 row_d_1: + x_0_1_0 + x_0_1_1 <= 1
 row_d_2: + x_0_2_0 + x_0_2_1 <= 1
 row_d_3: + x_1_0_0 + x_1_0_1 <= 1
 row_d_4: + x_1_1_0 + x_1_1_1 <= 1
 row_d_5: + x_1_2_0 + x_1_2_1 <= 1
 row_e_0: + 2 x_0_0_1 + x_0_2_1 - 2 x_0_0_0 - x_0_2_0 <= 0
 row_e_1: + x_1_1_1 + 2 x_1_2_1 - x_1_1_0 - 2 x_1_2_0 <= 0
Binary
 x_0 x_1 x_2 x_0_0_0 x_0_0_1 x_0_1_0 x_0_1_1 x_0_2_0 x_0_2_1 x_1_0_0 x_1_0_1 x_1_1_0 x_1_1_1 x_1_2_0 x_1_2_1
End
