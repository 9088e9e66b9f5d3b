"""Exercise 4, solved. A vertex is an item, and also an agent that approves what dominates it."""

from owa_winner.reductions import Agent, Construction, Problem, Reduction, Size, padded


def dominates(graph, k, chosen):
    within = len(chosen) <= k and chosen <= set(graph)
    return within and all(chosen & {vertex, *graph[vertex]} for vertex in graph)


class Solved(Reduction):
    problem = Problem("dominating set", dominates)

    def build(self, graph, k):
        agents = [Agent({vertex, *graph[vertex]}, vertex=vertex) for vertex in graph]
        return Construction(items=graph, agents=agents, owa="best:1", k=k)

    def threshold(self, graph, k):
        return len(graph)

    def forward(self, graph, k, chosen):
        return padded(chosen, graph, k)

    def backward(self, graph, k, items):
        return items

    def size(self, graph, k):
        return Size(agents=len(graph), items=len(graph), k=k)
