using System.Globalization;
using ArcadeLang.Analysis;
using CsCheck;

namespace ArcadeLang.Tests.Analysis;

/// <summary>One system written in different ways, and solved with different reductions, has the same results.</summary>
public sealed class StatePropertyTests : IDisposable
{
    private static readonly string[] Measures = ["unavailability", "unavailability(1.5)", "unreliability(2)", "mttf", "frequency", "reward(r)", "reward(r, 0.7)", "accumulated(r, 3)"];
    private static readonly Gen<Reductions> AnyReductions = Gen.OneOf(Gen.Const(Reductions.All), Gen.Int[0, (int)Reductions.All].Select(flags => (Reductions)flags));
    private static readonly Gen<double> Rate = Gen.Int[0, 3].Select(pick => new[] { 0.25, 1, 1, 3 }[pick]);

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Components_a_net_and_a_chain_agree() => ForAll(
        Gen.Select(Gen.Select(Rate, Rate, Gen.Int[1, 3]).Array[2, 4], Gen.Int[1, 3], Gen.Int[1, 4], AnyReductions),
        drawn =>
        {
            var (machines, crews, needed, reductions) = drawn;
            var (n, k) = (machines.Length, Math.Min(needed, machines.Length));
            string Each(Func<int, FormattableString> line, string separator = "\n") => string.Join(separator, Enumerable.Range(0, n).Select(i => Text(line(i))));
            string Rest(Func<int, string> down, Func<int, string> repair) =>
                $"\nSYSTEM DOWN: atleast({k}, {Each(i => $"{down(i)}", ", ")})\nREWARD: r\nRATE: 99 + {Each(i => $"(if {down(i)} then {-i} else 2)", " + ")}\n"
                + $"IMPULSE: 5 on system.failure\n{Each(i => $"IMPULSE: {-machines[i].Item3} on {repair(i)}")}";

            var components = Each(i => $"COMPONENT: m{i}\nTIME-TO-FAILURE: exp({machines[i].Item1})\nTIME-TO-REPAIR: exp({machines[i].Item2})")
                + $"\nRU: crew\nCOMPONENTS: {Each(i => $"m{i}", ", ")}\nSTRATEGY: PP\nCREWS: {crews}\nPRIORITIES: {Each(i => $"{-i}", ", ")}"
                + Rest(i => $"m{i}.down", i => $"m{i}.repair");

            // Failures pass through a vanishing loop on their way.
            var net = $"PETRI NET: n\nPLACES: ok[0..{n - 1}] = 1, hit[0..{n - 1}], out[0..{n - 1}]\n"
                + Each(i => $"TRANSITION: ok[{i}] -> hit[{i}] at {machines[i].Item1}, hit[{i}] -> hit[{i}] immediately, hit[{i}] -> out[{i}] immediately") + "\n"
                + Each(i => $"TRANSITION: mend{i} = out[{i}] -> ok[{i}] at {machines[i].Item2} when count(j in 0..{i}: out[j] = 1) <= {crews}")
                + Rest(i => $"n.out[{i}] = 1", i => $"n.mend{i}");

            var moves = from state in Enumerable.Range(0, 1 << n)
                        from i in Enumerable.Range(0, n)
                        let isDown = (state >> i & 1) == 1
                        where !isDown || int.PopCount(state & ((1 << i) - 1)) < crews
                        select (Machine: i, IsRepair: isDown, Name: $"t{state}_{i}", Arc: Text($"s[{state}] -> s[{state ^ (1 << i)}] at {(isDown ? machines[i].Item2 : machines[i].Item1)}"));
            var chain = $"MARKOV CHAIN: c\nSTATES: s[0..{(1 << n) - 1}]\n{string.Join('\n', moves.Select(move => $"TRANSITION: {move.Name} = {move.Arc}"))}" + Rest(
                i => $"any({string.Join(", ", Enumerable.Range(0, 1 << n).Where(state => (state >> i & 1) == 1).Select(state => $"c.s[{state}]"))})",
                i => string.Join(", ", moves.Where(move => move.IsRepair && move.Machine == i).Select(move => $"c.{move.Name}")));

            AssertAgree(ArcadeModel.FromText(components), reductions, ArcadeModel.FromText(net), ArcadeModel.FromText(chain));
        },
        cases: 25);

    [Fact]
    public void No_reduction_changes_a_model_whose_blocks_read_each_other() => ForAll(
        Gen.Select(Gen.Int[0, 5].Array[8], Rate, Rate, AnyReductions),
        drawn =>
        {
            var (picks, first, second, reductions) = drawn;
            string Pick(int which, params string[] choices) => choices[picks[which] % choices.Length];
            var model = ArcadeModel.FromText(Text($"""
                MARKOV CHAIN: sky
                STATES: calm, storm
                TRANSITION: calm -> storm at {first}
                TRANSITION: clears = storm -> calm {Pick(0, "at 2", "after erlang(2, 3)", "after hyper(0.5, 1, 0.5, 4) when x[1].up", "at 1 + count(x[1..2].down)")}
                COMPONENT: x[i in 1..2]
                TIME-TO-FAILURE: exp({second})
                TIME-TO-REPAIR: exp(2)
                {Pick(1, "", "DESTRUCTIVE FDEP: sky.storm", "OPERATIONAL MODES: (on, off)\nON-TO-OFF: n[i].down")}
                RU: crew
                COMPONENTS: x[1..2]
                STRATEGY: {Pick(2, "FCFS", "DEDICATED")}
                PETRI NET: n[i in 1..2]
                PLACES: ok = 2, hit, out
                TRANSITION: ok -> hit at ok * 0.5 {Pick(3, "", "when system.up", "when sky.storm or ok = 2", "* (1 + n[3 - i].out)")}
                TRANSITION: reset = hit -> ok immediately {Pick(4, "", "when x[i].up", "weight 1 + count(sky.calm, ok > 0)", "when x[1].up and sky.calm and ok > 0")}
                TRANSITION: hit -> out immediately
                TRANSITION: mend = out -> ok {Pick(5, "at 3", "immediately when x[i].down and ok = 0, out -> ok at 1", "after erlang(2, 5) when x[i].up or sky.calm")}
                DOWN: ok = 0
                SYSTEM DOWN: {Pick(6, "any(n[1..2].down)", "all(x[1..2].down) or n[1].ok + n[2].ok < 2", "2of4(x[1..2].down, n[1..2].down)")}
                REWARD: r
                RATE: 50 + {Pick(7, "n[1].ok + n[2].ok", "n[1].ok * count(x[1..2].up) - 3", "(if system.down then -9 else 1)")}
                IMPULSE: -2 on x[1..2].failure, n[1..2].reset, n[1].failure
                IMPULSE: 3 on x[1..2].repair, n[1..2].mend, sky.clears, system.failure
                """));
            AssertAgree(model, reductions, model);
        },
        cases: 12);

    [Fact]
    public void A_subsystem_is_its_model_written_out_flat() => ForAll(
        Gen.Select(Rate.Array[2, 3], Gen.Bool, Gen.Int[1, 2], AnyReductions),
        drawn =>
        {
            var (rates, sharesCrew, needed, reductions) = drawn;
            static string Node(string prefix, string rate, string down) => $"""
                COMPONENT: {prefix}main
                OPERATIONAL MODES: (on, off)
                ON-TO-OFF: {down}
                TIME-TO-FAILURE: exp({rate})
                TIME-TO-REPAIR: exp(4)
                MARKOV CHAIN: {prefix}os
                STATES: runs, hung
                TRANSITION: runs -> hung at {rate} / 2, boot = hung -> runs at 3 when {prefix}main.up

                """;
            string Outer(string separator)
            {
                string All(string name) => string.Join(", ", rates.Select((_, i) => $"n{i}{separator}{name}"));
                return (sharesCrew ? $"RU: crew\nCOMPONENTS: {All("main")}\nSTRATEGY: FCFS\n" : "")
                    + $"SYSTEM DOWN: atleast({needed}, {All("down")})\nREWARD: r\nRATE: count({All("main.up")})\nIMPULSE: 2 on {All("os.boot")}";
            }

            _folder.Model("node.arc", $"PARAMETER: lambda = 9\n{Node("", "lambda", "system.down")}SYSTEM UP: main and os.runs");
            var nested = string.Concat(rates.Select((rate, i) => Text($"SUBSYSTEM: n{i}\nFILE: \"node.arc\"\nWITH: lambda = {rate}\n")));
            var flat = string.Concat(rates.Select((rate, i) => Node($"n{i}_", Text($"{rate}"), $"n{i}_down") + $"CONDITION: n{i}_down = n{i}_main.down or n{i}_os.hung\n"));
            AssertAgree(ArcadeModel.FromText(flat + Outer("_")), reductions, _folder.Model("top.arc", nested + Outer(".")));
        },
        cases: 12);

    /// <summary>A seed fixes CsCheck's first draw only, so that draw holds all the cases.</summary>
    private static void ForAll<T>(Gen<T> generator, Action<T> property, int cases) =>
        generator.Array[cases].Sample(drawn => Array.ForEach(drawn, property), seed: "00000State00", iter: 1, threads: 1);

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static void AssertAgree(ArcadeModel reference, Reductions reductions, params ArcadeModel[] others)
    {
        var expected = reference.WithMeasures(Measures).Analyze(new AnalysisOptions { Reductions = Reductions.None }).Results;
        foreach (var (result, same) in others.SelectMany(other => other.WithMeasures(Measures).Analyze(new AnalysisOptions { Reductions = reductions }).Results.Zip(expected)))
        {
            Assert.True(same.Status == ResultStatus.Solved && result.Status == ResultStatus.Solved, $"{result.Measure}: {result.Reason ?? same.Reason}");
            Assert.True(result.Value == same.Value || Math.Abs(result.Value!.Value / same.Value!.Value - 1) <= 2e-10, $"{result.Measure}: {result.Value} is not {same.Value}");
        }
    }
}
