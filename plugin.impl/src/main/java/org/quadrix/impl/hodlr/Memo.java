package org.quadrix.impl.hodlr;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Results of a parallel recursion, by key. No thread waits for another: two may compute the same result, and both then
 * go on with the one that was stored first.
 */
public final class Memo<K, V> {
    private final Map<K, V> results = new ConcurrentHashMap<>();

    /** The result for a key, computed if there is none yet. The computation may use this memo. */
    public V get(K key, Supplier<V> computation) {
        V known = results.get(key);
        if (known != null) {
            return known;
        }
        V computed = computation.get();
        V earlier = results.putIfAbsent(key, computed);
        return earlier == null ? computed : earlier;
    }
}
