package org.rydchirp.experiments.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The one-to-one matching of least total cost, by the Hungarian method. */
final class Assignment {
    private Assignment() {}

    /** For each row its column, or −1 if the columns ran out. */
    static int[] solve(double[][] cost, int columns) {
        int rows = cost.length;
        if (rows > columns) {
            double[][] transposed = IntStream.range(0, columns)
                    .mapToObj(
                            j -> Arrays.stream(cost).mapToDouble(row -> row[j]).toArray())
                    .toArray(double[][]::new);
            return inverse(solve(transposed, rows), rows);
        }
        double[] rowPrice = new double[rows];
        double[] columnPrice = new double[columns + 1];
        int[] owner = new int[columns + 1];
        Arrays.fill(owner, -1);
        for (int row = 0; row < rows; row++) {
            // The spare column holds the new row while the cheapest path to a free column is sought.
            owner[columns] = row;
            augment(cost, rowPrice, columnPrice, owner);
        }
        return inverse(Arrays.copyOf(owner, columns), rows);
    }

    private static void augment(double[][] cost, double[] rowPrice, double[] columnPrice, int[] owner) {
        int spare = owner.length - 1;
        double[] slack = new double[owner.length];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] from = new int[owner.length];
        boolean[] visited = new boolean[owner.length];
        int column = spare;
        while (owner[column] >= 0) {
            visited[column] = true;
            int row = owner[column];
            int next = -1;
            for (int j = 0; j < spare; j++) {
                double reduced = cost[row][j] - rowPrice[row] - columnPrice[j];
                if (!visited[j] && reduced < slack[j]) {
                    slack[j] = reduced;
                    from[j] = column;
                }
                next = !visited[j] && (next < 0 || slack[j] < slack[next]) ? j : next;
            }
            double step = slack[next];
            for (int j = 0; j <= spare; j++) {
                if (visited[j]) {
                    rowPrice[owner[j]] += step;
                    columnPrice[j] -= step;
                } else {
                    slack[j] -= step;
                }
            }
            column = next;
        }
        for (; column != spare; column = from[column]) {
            owner[column] = owner[from[column]];
        }
    }

    private static int[] inverse(int[] map, int size) {
        int[] inverse = new int[size];
        Arrays.fill(inverse, -1);
        IntStream.range(0, map.length).filter(i -> map[i] >= 0).forEach(i -> inverse[map[i]] = i);
        return inverse;
    }
}
