"""Writes seeded random graphs in every format of NetworkX and SciPy, each with its right answer."""
import json
import random

import networkx as nx
import numpy as np
import scipy.io
import scipy.sparse

NAMES = ["a", "Süd", "14-15:b2", "x y", 'q"t', "a&b<c>", "graph", "[2]", "1e5", "-3", "n,1", "#7"]

for seed in range(12):
    draw = random.Random(seed)
    size = draw.randint(4, len(NAMES))
    graph = nx.gnp_random_graph(size, 0.4, seed, directed=seed % 2 == 1)
    nx.add_cycle(graph, range(size))
    for _, node in graph.nodes(data=True):
        node.update(x=draw.uniform(-9, 9), y=draw.uniform(-9, 9), noise_variance=10.0 ** -draw.randint(1, 9))
    for _, _, edge in graph.edges(data=True):
        edge["delivery"] = draw.choice([1.0, 1e-05, draw.random()])
    named = nx.relabel_nodes(graph, dict(enumerate(draw.sample(NAMES, size))))
    counted = nx.relabel_nodes(graph, lambda node: node + 1)

    def answer(name, shown, with_nodes=True):
        rows = [["link", a, b, edge["delivery"]] for a, b, edge in shown.to_directed().edges(data=True)]
        rows += [[key, node, "", value] for node, data in shown.nodes(data=True) for key, value in data.items() if with_nodes]
        with open(f"{seed}.{name}.answer", "w", encoding="utf-8") as out:
            out.writelines("\t".join(map(str, row)) + "\n" for row in rows)
        return f"{seed}.{name}"

    nx.write_gml(named, answer("gml", named))
    nx.write_graphml(named, answer("graphml", named))
    with open(answer("json", named), "w", encoding="utf-8") as out:
        json.dump(nx.node_link_data(named), out, indent=seed % 3 or None)
    if not graph.is_directed():
        nx.write_edgelist(graph, answer("edgelist", graph, False))
    matrix = nx.to_numpy_array(graph, weight="delivery")
    np.savetxt(answer("matrix", counted, False), matrix, delimiter=" ,;\t"[seed % 4])
    column = lambda key: np.array([graph.nodes[node][key] for node in graph])
    variables = {
        "A": scipy.sparse.csc_matrix(matrix) if seed % 3 == 0 else matrix,
        "coords": np.column_stack([column("x"), column("y")]),
        "noise_variance": column("noise_variance"),
    }
    scipy.io.savemat(answer("mat", counted), {"G": variables} if seed % 4 == 0 else variables, do_compression=seed % 2 == 0)
