using System.Text;
using System.Text.Unicode;

namespace ArcadeLang.Syntax;

internal static class SourceDecoder
{
    private const int Windows1252 = 1252;

    /// <summary>Goes by a byte-order mark; without one, by the zero bytes of UTF-16, then by whether it is valid UTF-8.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
        [0, 0, 0xFE, 0xFF, .. var rest] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        _ when bytes.Count((byte)0) > bytes.Length / 8 => Utf16ByteOrder(bytes).GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetString(bytes),
    };

    private static Encoding Utf16ByteOrder(ReadOnlySpan<byte> bytes)
    {
        var zerosFirst = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] == 0) zerosFirst += i % 2 == 0 ? 1 : -1;
        }
        return zerosFirst > 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
    }
}
