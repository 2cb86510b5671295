package org.quadrix.impl.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The layout that all multifrontal factorizations of one pattern share: where each front's factors lie, where its Schur
 * complement goes, and which fronts different workers may take at once.
 */
final class Fronts {
    /** Pivots that are eliminated at once: enough for the kernel's full speed, and few enough to invert cheaply. */
    static final int PANEL = 128;

    /**
     * The largest share of the remaining entries that a task may have in each round. Whole subtrees come first, then the
     * branches above them, and last the trunk.
     */
    private static final double[] SHARES = {1 / 8.0, 1 / 2.5, 1};

    /** A solve with fewer entries is over before another worker has woken. */
    private static final int SMALLEST_TASK = 20_000;

    final Supernodes tree;
    final Supernodes.Children children;

    /** The tasks of a round are independent, once the earlier rounds are done. */
    final List<List<Task>> rounds = new ArrayList<>();

    /** For each front, the places of its boundary in its parent's matrix. */
    final int[][] places;

    /** The rows of a right-hand side that each front works on: its pivots and then its boundary. */
    final int[] rows;

    /** Where each front's list of them starts, and then where the last one ends. */
    final int[] lists;

    /** The row of each vertex. */
    final int[] positions;

    /** Where each front's factors start in the array of its task. */
    final int[] offsets;

    /** The rows of a right-hand side, with the private ones of all tasks. */
    private int height;

    /**
     * Some fronts, in rising order. They update later tasks' rows in private copies, so that no two workers write to one
     * place and sums have a fixed order.
     *
     * @param entries the numbers in their factors, for a symmetric matrix
     * @param widest the order of their largest matrix
     * @param shared the later rows that they touch
     * @param firstCopy the row of the first private copy
     */
    record Task(int index, int[] fronts, long entries, int widest, int[] shared, int firstCopy) {}

    private final List<Task> tasks = new ArrayList<>();

    Fronts(Supernodes tree) {
        this.tree = tree;
        height = tree.order().length;
        children = new Supernodes.Children(tree.count());
        places = new int[tree.count()][];
        lists = new int[tree.count() + 1];
        positions = Ordering.of(tree.order()).inverse().indices();
        offsets = new int[tree.count()];
        for (int front = 0; front < tree.count(); front++) {
            children.add(tree.parents()[front], front);
            places[front] = placesInParent(front);
            lists[front + 1] = lists[front] + tree.size(front);
        }
        rows = new int[lists[tree.count()]];
        int[] remaining = new int[tree.count()];
        Arrays.setAll(remaining, front -> front);
        for (double share : SHARES) {
            remaining = schedule(remaining, share);
        }
    }

    int height() {
        return height;
    }

    List<Task> tasks() {
        return tasks;
    }

    /** The numbers in the factors of a symmetric matrix. Any other has twice as many. */
    double entries() {
        return tasks.stream().mapToDouble(Task::entries).sum();
    }

    /** Where the panel with this first pivot starts among the factors of a front of this order. */
    static int panelOffset(int first, int size) {
        return first * size - first * (first - PANEL) / 2;
    }

    private long entries(int front) {
        long entries = 0;
        for (int first = 0; first < tree.pivots(front); first += PANEL) {
            entries += (long) Math.min(PANEL, tree.pivots(front) - first) * (tree.size(front) - first);
        }
        return entries;
    }

    private int[] placesInParent(int front) {
        int[] boundary = tree.boundaries()[front];
        int[] found = new int[boundary.length];
        for (int index = 0; index < found.length; index++) {
            found[index] = tree.place(tree.parents()[front], boundary[index]);
        }
        return found;
    }

    /** Makes a round of the subtrees that have at most a share of the remaining entries, and returns what is left. */
    private int[] schedule(int[] remaining, double share) {
        long[] below = new long[tree.count()];
        long total = 0;
        for (int front : remaining) {
            total += entries(front);
            below[front] += entries(front);
            if (tree.parents()[front] != Supernodes.ROOT) {
                below[tree.parents()[front]] += below[front];
            }
        }
        double most = Math.max(2 * SMALLEST_TASK, share * total);
        List<Task> round = new ArrayList<>();
        int[] taken = new int[remaining.length];
        int[] left = new int[remaining.length];
        int takenCount = 0;
        int leftCount = 0;
        long load = 0;
        for (int front : remaining) {
            if (below[front] > most) {
                left[leftCount++] = front;
                continue;
            }
            taken[takenCount++] = front;
            int parent = tree.parents()[front];
            if (parent == Supernodes.ROOT || below[parent] > most) {
                load += below[front];
                if (load >= most / 2) {
                    round.add(task(Arrays.copyOf(taken, takenCount)));
                    takenCount = 0;
                    load = 0;
                }
            }
        }
        if (takenCount > 0) {
            round.add(task(Arrays.copyOf(taken, takenCount)));
        }
        rounds.add(round);
        return Arrays.copyOf(left, leftCount);
    }

    private Task task(int[] fronts) {
        // The row that stands for each vertex here, plus 1.
        int[] standIns = new int[tree.order().length];
        int[] shared = new int[standIns.length];
        int copies = 0;
        for (int index = fronts.length - 1; index >= 0; index--) {
            int front = fronts[index];
            int place = lists[front];
            for (int vertex = tree.starts()[front]; vertex < tree.starts()[front + 1]; vertex++) {
                standIns[vertex] = vertex + 1;
                rows[place++] = vertex;
            }
            for (int vertex : tree.boundaries()[front]) {
                if (standIns[vertex] == 0) {
                    shared[copies++] = vertex;
                    standIns[vertex] = height + copies;
                }
                rows[place++] = standIns[vertex] - 1;
            }
        }
        long entries = 0;
        int widest = 0;
        for (int front : fronts) {
            widest = Math.max(widest, tree.size(front));
            offsets[front] = (int) entries;
            entries += entries(front);
        }
        Task task = new Task(tasks.size(), fronts, entries, widest, Arrays.copyOf(shared, copies), height);
        tasks.add(task);
        height += copies;
        return task;
    }
}
