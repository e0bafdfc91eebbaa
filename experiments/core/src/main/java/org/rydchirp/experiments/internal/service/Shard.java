package org.rydchirp.experiments.internal.service;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.trial.Block;

/** One of several shares of a run, counted from 1. The blocks of all points are dealt to the shards in turn. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public Shard {
        if (index < 1 || index > count) {
            throw new BadInputException("There is no shard " + index + "/" + count + ". In I/N, I counts from 1 to N.");
        }
    }

    public static Shard parse(String text) {
        Matcher matcher = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
        if (!matcher.matches()) {
            throw new BadInputException("The shard is '" + text + "'; it must be like 2/8, the second of eight.");
        }
        return new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
    }

    /** The shard that a stored run was. */
    public static Shard of(Definition stored) {
        return stored.provenance("shard").map(Shard::parse).orElse(WHOLE);
    }

    public boolean owns(long block) {
        return block % count == index - 1;
    }

    /** How many of a point's first {@code trials} are this shard's, when earlier points have had so many blocks. */
    public long share(long blocksBefore, long trials) {
        long end = blocksBefore + trials / Block.SIZE;
        return (ownedBefore(end) - ownedBefore(blocksBefore)) * Block.SIZE + (owns(end) ? trials % Block.SIZE : 0);
    }

    private long ownedBefore(long block) {
        return (block + count - index) / count;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
