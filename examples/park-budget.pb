META
key;value
description;An invented vote on improvements to a park
num_projects;4
num_votes;6
budget;9000
vote_type;approval
PROJECTS
project_id;cost;name
11;4000;Pond
12;2500;Benches
13;6000;Playground
14;1500;Herb garden
VOTES
voter_id;vote
1;11,12
2;11,12,14
3;13
4;13,12
5;11
6;13,14
