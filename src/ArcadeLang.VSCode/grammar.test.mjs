// Runs the grammar in the engine that VS Code uses, and holds it to the front end's own keywords and units.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = path => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(read("arcade.tmLanguage.json")),
}).loadGrammar("source.arcade");

const having = (scope, line) => grammar.tokenizeLine(line, textmate.INITIAL).tokens
    .filter(token => token.scopes.at(-1).startsWith(scope)).map(token => line.slice(token.startIndex, token.endIndex).trim());

test("the parts of an entry are told apart", () => {
    const line = 'time-to-failure: exp(mean = größe2 * 1.5e3 h) or d[1..4].down or 2of3("a # b") # why';
    assert.deepEqual(having("keyword.other", line), ["time-to-failure"]);
    assert.deepEqual(having("support.function", line), ["exp", "2of3"]);
    assert.deepEqual(having("constant.numeric", line), ["1.5e3", "1", "4"]);
    assert.deepEqual(having("variable", line), ["down"]);
    assert.deepEqual(having("string", line), ['"a # b"']);
    assert.deepEqual(having("comment", line), ["# why"]);
    assert.deepEqual(having("keyword.other", "  i in 1..n: x"), []);
});

test("every keyword of the lexer has a colour", () => {
    const keywords = [...read("../../grammar/Arcade.g4").toString().matchAll(/^[A-Z_]+ *: '([a-z]+)'/gm)].map(match => match[1]);
    assert.ok(keywords.includes("immediately"));
    for (const word of keywords) assert.deepEqual([...having("keyword", `a ${word} b`), ...having("constant", `a ${word} b`)], [word]);
});

test("every unit has a colour", () => {
    const units = [...read("../ArcadeLang/Syntax/Unit.cs").toString().matchAll(/"(\w+)"/g)].map(match => match[1]);
    assert.ok(units.includes("FIT"));
    for (const unit of units) assert.deepEqual(having("support.type", `2 ${unit}`), [unit]);
});
