import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import configuration from "../../language-configuration.json";

const grammarFile = "syntaxes/eiffel.tmLanguage.json";
const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(grammarFile, "utf8"), grammarFile)),
});

/** The innermost scope where `word` last starts in `text`, or "" for plain text. */
async function scopeOf(word: string, text: string): Promise<string> {
  const grammar = await registry.loadGrammar("source.eiffel");
  assert.ok(grammar);
  let state = INITIAL;
  let scope: string | undefined;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const column = line.lastIndexOf(word);
    scope = tokens.find((token) => token.startIndex <= column && column < token.endIndex)?.scopes.at(-1) ?? scope;
    state = ruleStack;
  }
  assert.ok(scope);
  return scope.replace(/^source|\.eiffel$/g, "");
}

const scopes: [word: string, text: string, scope: string][] = [
  ["IF", "IF x Then", "keyword.control"],
  ["then", "a and then b", "keyword.operator.wordlike"],
  ["else", "require else", "keyword.other.contract"],
  ["end", "x := append", ""],
  ["LIST", "x: LIST [G]", "entity.name.type"],
  ["result", "result := 1", "variable.language"],
  ["put", "\tput (v: G)", "entity.name.function"],
  ["create", "\tcreate", "keyword.other"],
  ["only", "ensure only a, b", "keyword.other"],
  ["only", "only := all.count", ""],
  ["000", "x := 1_000", "constant.numeric"],
  ["FF", "x := 0xFF", "constant.numeric"],
  ["e-3", "x := 1.5e-3", "constant.numeric"],
  ["..", "when 1..5 then", "keyword.operator"],
  ["to", "a |to| b", "keyword.operator"],
  ["end", "a #end b", "keyword.operator"],
  ["≠", "a ≠ b", "keyword.operator"],
  ["text", "a |-- text", "comment.line.double-dash"],
  ["key", "x := @key", ""],
  ["across", "across := 1", ""],
  ["8", "x := item_8", ""],
  ["text", 'x := "-- text"', "string.quoted.double"],
  ["text", 'x := "a %" text"', "string.quoted.double"],
  ["%/65/", 'x := "%/65/"', "constant.character.escape"],
  ["text", 'x := "a%\n\t%text"', "string.quoted.double"],
  ["end", 'x := "a%\n\t%b"\nend', "keyword.other"],
  ["end", 'x := "50%%"\nend', "keyword.other"],
  ["end", 'x := "half typed\nend', "keyword.other"],
  ["end", "x := '\"' end", "keyword.other"],
  ["end", "x := '%'' end", "keyword.other"],
  ["end", 'x := "[\n" -- end\n]"', "string.quoted.other.verbatim"],
  ["end", 'x := "*[\n]"\nend\n]*"', "string.quoted.other.verbatim"],
  ["end", 'x := "{\ntext\n\t}"\nend', "keyword.other"],
  ["end", 'x := f ("a") [\nend', "keyword.other"],
  ["end", "-- the end", "comment.line.double-dash"],
  ["end", "-- `a' \"\nend", "keyword.other"],
];

for (const [word, text, scope] of scopes) {
  test(`${word} in ${JSON.stringify(text)} is ${scope || "plain"}`, async () => {
    assert.equal(await scopeOf(word, text), scope);
  });
}

function assertRule({ pattern, flags }: { pattern: string; flags: string }, yes: string[], no: string[]): void {
  const rule = new RegExp(pattern, flags);
  assert.deepEqual(
    [...yes, ...no].filter((line) => rule.test(line)),
    yes,
  );
}

test("a line that opens a part indents the next", () => {
  assertRule(
    configuration.indentationRules.increaseIndentPattern,
    ["\t\tdo", "feature {NONE} -- Access", "\tif a then", "\tELSE", "\trequire else", "across a as b loop"],
    ["\tif a then b end", "\t-- if so, then", "\tx := y -- then", "\tdo_all", "\ta and then", "\tdeferred"],
  );
});

test("a line that closes a part goes back", () => {
  assertRule(
    configuration.indentationRules.decreaseIndentPattern,
    ["\tend", "\tend -- note", "\telseif a then", "\tensure then", "\tuntil"],
    ["\tend_index := 1", "\tx := 1", "\tdo_all"],
  );
});
