namespace ArcadeLang.Simulation;

/// <summary>States that a run keeps coming back to. Each entry into them ends one cycle and begins the next.</summary>
internal abstract record Home
{
    public static readonly Home None = new Calm(-1, false);

    public abstract bool Contains(ulong hash, int unrest, bool holds);

    public virtual bool Contains(Player player) => Contains(player.Hash, player.Unrest, player.Holds);

    /// <summary>One state. Where <paramref name="Renews"/>, no clock may have an age, so that cycles are independent.</summary>
    public sealed record State(ulong Hash, bool Renews) : Home
    {
        public override bool Contains(ulong hash, int unrest, bool holds) => hash == Hash;

        public override bool Contains(Player player) => player.Hash == Hash && (!Renews || player.Now.Aged == 0);
    }

    /// <summary>All states with little unrest and the usual output.</summary>
    public sealed record Calm(int MostUnrest, bool Output) : Home
    {
        public override bool Contains(ulong hash, int unrest, bool holds) => unrest <= MostUnrest && holds == Output;
    }
}
