using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The derivative of a measure by a parameter, from the model solved anew at values nearby.</summary>
internal sealed class SensitivitySolver(SystemModel model, AnalysisOptions options, Journal journal, Measure measure, Parameter parameter)
{
    public const string CannotVary = "ARC0581";

    /// <summary>The relative error that a derivative may have, unless a larger one is asked for.</summary>
    public const double Precision = 1e-6;

    /// <summary>Irrational shares of the value, so that a parameter which must be whole does not stay so by luck.</summary>
    private const double FirstStep = 1 / (8 * Math.PI), LongStep = 2 / Math.PI;

    /// <summary>A scaled derivative below this cannot be told from 0.</summary>
    private const double Faint = 1e-9;

    private readonly Dictionary<double, Estimate> _values = [];
    private readonly Dictionary<double, Variation> _variations = [];
    private readonly double _precision = Math.Max(options.Precision, Precision);
    private bool? _usesComplement;

    private AnalysisOptions Finer => options with { Precision = _precision * 1e-6 };

    public Answer Solve()
    {
        journal.Applied("extrapolated differences", isEstimate: true);
        try
        {
            return Differentiate();
        }
        catch (NoValueException missing)
        {
            return Answer.Undefined(missing.Message);
        }
    }

    private Answer Differentiate()
    {
        var at = parameter.Value;
        var (step, isCentral) = ChooseStep();
        if (Derivative.Of(ValueAt, at, step, isCentral, _precision / 4) is not { } slope)
        {
            return Answer.Undefined($"{measure.Text} has a corner or a jump at this value of {parameter.Name}");
        }

        // Where the parameter matters little, rounding limits the result. Single modules, and longer steps, lose less to it.
        if (slope.RelativeError > _precision && ByModules(step, isCentral) is { } apart && apart.Error < slope.Error) slope = apart;
        if (slope.RelativeError > _precision && isCentral && IsValid(at * (1 + LongStep)) && IsValid(at * (1 - LongStep))
            && Derivative.Of(ValueAt, at, at * LongStep, isCentral, _precision / 4) is { } far && far.Error < slope.Error && Math.Abs(far.Value - slope.Value) <= slope.Error + far.Error)
        {
            slope = far;
        }

        var scale = at == 0 ? _values.Max(each => Math.Abs(each.Value.Value)) : Math.Abs(ValueAt(at).Value / at);
        return new Answer(new Signed(slope.Value - slope.Error, slope.Value + slope.Error)) { Precision = _precision, Resolution = Faint * scale };
    }

    private Estimate? ByModules(double step, bool isCentral)
    {
        if (measure.Kind is not (MeasureKind.Availability or MeasureKind.Unavailability or MeasureKind.Downtime)) return null;
        var factor = measure.Kind switch { MeasureKind.Availability => -1, MeasureKind.Downtime => TimeUnit.HoursPerYear / model.TimeUnit.Hours, _ => 1 };
        Indicator IndicatorOf(SystemModel which) => new Router(Moment(which, measure), Finer, new Journal(journal.Budget)).IndicatorOf(which.Down, measure.WithoutRepair);
        var change = new ModularChange(IndicatorOf(model), measure.Time, _precision * 1e-4);
        try
        {
            return Derivative.Of(ChangeAt, parameter.Value, step, isCentral, _precision / 4);
        }
        catch (NoValueException)
        {
            return null;
        }

        Estimate ChangeAt(double value) => value == parameter.Value ? default
            : Vary(value) is ({ } varied, { } asked, null) && asked.Time == measure.Time && change.To(IndicatorOf(varied)) is { } bounds
            ? new Estimate(factor * bounds.Middle, Math.Abs(factor) * (bounds.Upper - bounds.Lower))
            : throw new NoValueException("the modules differ");
    }

    private static SystemModel Moment(SystemModel which, Measure asked) => Snapshot.MomentOf(asked, which) is { } time ? Snapshot.At(which, time) : which;

    private (double Step, bool IsCentral) ChooseStep()
    {
        var at = parameter.Value;
        var first = at == 0 ? FirstStep : Math.Abs(at) * FirstStep;
        foreach (var step in (ReadOnlySpan<double>)[first, first / 16, first / 256])
        {
            bool up = IsValid(at + step), down = IsValid(at - step);
            if (up || down) return (up ? step : -step, up && down);
        }

        throw new ModelFaultException(
            CannotVary,
            $"there is no derivative by '{parameter.Name}', because it cannot be changed a little: {Vary(at + first).Error?.Split(", not ")[0]}",
            "For a parameter that counts something, compare whole values with --set. Of probabilities that sum to 1, derive one from the others.");
    }

    private bool IsValid(double value) => Vary(value).Error is null;

    private Variation Vary(double value) => _variations.TryGetValue(value, out var known)
        ? known
        : _variations[value] = model.Vary?.Invoke(parameter.Name, value, measure.Text, journal.Budget.Cancellation) ?? new Variation(null, null, "the model has no source to read anew");

    private Estimate ValueAt(double value)
    {
        if (_values.TryGetValue(value, out var known)) return known;
        var where = value == parameter.Value ? "" : string.Create(CultureInfo.InvariantCulture, $" at {parameter.Name} = {value:G6}");
        var variation = value == parameter.Value ? new Variation(model, measure, null) : Vary(value);
        _variations.Remove(value);
        if (variation is not ({ } varied, { } asked, null)) throw new NoValueException($"the model has an error{where}: {variation.Error}");

        var aside = new Journal(journal.Budget);
        var solver = new MeasureSolver(Moment(varied, asked), Finer, aside);
        var answer = Solve(solver, asked with { WithoutRepair = measure.WithoutRepair });
        journal.Adopt(aside.Methods);
        if (answer.Value is not { } bounds || !double.IsFinite(bounds.Upper - bounds.Lower))
        {
            throw new NoValueException($"{measure.Text} is {(answer.Value is null ? "undefined" : "infinite")}{where}{(answer.Reason is null ? "" : $": {answer.Reason}")}");
        }

        // The model's rates are themselves rounded.
        return _values[value] = new Estimate(bounds.Middle, (bounds.Upper - bounds.Lower) / 2 + 2 * Interval.Roundoff * Math.Abs(bounds.Middle));
    }

    /// <summary>For a probability near 1, that less 1: it has the same derivative, and keeps its digits.</summary>
    private Answer Solve(MeasureSolver solver, Measure asked)
    {
        if (solver.OddsOf(asked) is not { } odds) return solver.Solve(asked);
        _usesComplement ??= odds.Yes.Lower > 0.5;
        return _usesComplement.Value ? new Answer(Signed.Difference(Interval.Zero, odds.No)) : odds.Yes;
    }

    private sealed class NoValueException(string message) : Exception(message);
}
