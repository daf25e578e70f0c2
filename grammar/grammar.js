/**
 * @file Eiffel, as ECMA-367, EiffelStudio and Gobo define it, with the older forms that libraries still use.
 * @license MIT
 *
 * The grammar is LR(1): it declares no conflict, so the parser never forks, and analysis/syntax can run its tables to
 * find out what a broken text lacks. Rules and fields are named after the kinds and slots of analysis/syntax/kind.h.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const PREC = {
  quantifier: 1,
  implies: 2,
  or: 3,
  and: 4,
  comparison: 5,
  sum: 6,
  product: 7,
  power: 8,
  free: 9,
  unary: 10,
  call: 11,
};

/** @type {(word: string) => RegExp} */
const anyCase = (word) => new RegExp([...word].map((letter) => `[${letter}${letter.toUpperCase()}]`).join(''));

/** @type {(word: string) => Rule} */
const keyword = (word) => alias(anyCase(word), word);

/** @type {(...words: string[]) => Rule} */
const anyKeyword = (...words) => choice(...words.map(keyword));

/** @type {(item: RuleOrLiteral) => Rule} */
const commaList = (item) => seq(item, repeat(seq(',', item)));

/**
 * Semicolons between items are optional, and extra ones are harmless.
 * @type {(...items: RuleOrLiteral[]) => Rule}
 */
const sequenceOf = (...items) => repeat(choice(...items, ';'));

/** @type {(name: string, rule: RuleOrLiteral) => Rule} */
const optionalField = (name, rule) => optional(field(name, rule));

/** @type {($: GrammarSymbols<string>) => RuleOrLiteral[]} */
const selected = ($) => [field('target', $._target), '.', field('name', $.identifier)];

/**
 * A call with its arguments.
 * @type {($: GrammarSymbols<string>) => Rule}
 */
const applied = ($) => seq(choice(field('name', $._name), seq(...selected($))), field('arguments', $._arguments));

const DIGITS = /[0-9]([0-9_]*[0-9])?/;

module.exports = grammar({
  name: 'eiffel',

  word: ($) => $.identifier,

  extras: ($) => [/[\s\u00A0\u1680\u2000-\u200A\u202F\u205F\u3000\uFEFF]/, $.comment],

  externals: ($) => [
    $._verbatim_rest,
    $._same_line_parenthesis,
    $._parent_end,
    $._free_operator,
    $._static_feature,
    // Only a keyword that is used as a name comes from the scanner.
    $.identifier,
    $._error_sentinel,
  ],

  // A hidden rule costs a node each time it is used; these would be the most frequent ones.
  inline: ($) => [
    $._class_name,
    $._name,
    $._call,
    $._target,
    $._string,
    $._instruction,
    $._assertions,
    $._ensured,
    $._compound,
  ],

  rules: {
    // The generator spells out every choice of optional parts, so long sequences are cut into hidden rules.
    class_declaration: ($) =>
      seq($._class_header, repeat($.inheritance), optional($._creators), repeat($.feature_clause), $._class_end),

    _class_header: ($) =>
      seq(
        $._class_keyword,
        field('name', $._class_name),
        optional($.formal_generics),
        optional(seq(keyword('alias'), $.string)),
        optional($._obsolete),
      ),

    _class_keyword: ($) =>
      seq(
        optional($.notes),
        repeat(anyKeyword('deferred', 'expanded', 'frozen', 'external', 'once', 'separate', 'reference')),
        keyword('class'),
      ),

    _creators: ($) => choice(seq(repeat1($.creation_clause), optional($.conversion_clause)), $.conversion_clause),

    _class_end: ($) => seq(optional(seq(optional($.notes), $.invariant)), optional($.notes), keyword('end')),

    _obsolete: ($) => seq(keyword('obsolete'), field('obsolete', $._string)),

    // A tag stands beside its values, since either may come alone and one token of lookahead cannot tell which.
    notes: ($) => prec.right(seq(anyKeyword('note', 'indexing'), sequenceOf($.tag, $.note_values))),

    note_values: ($) => choice(commaList(choice($._note_path, $._constant)), $._dotnet_attribute),

    _dotnet_attribute: ($) => seq($.creation_expression, optional($.manifest_tuple), keyword('end')),

    _note_path: ($) => choice($.identifier, $.current, $.result, alias($.note_path, $.call)),

    note_path: ($) => seq(field('target', $._note_path), '.', field('name', $.identifier)),

    tag: ($) => seq(field('name', $._name), ':'),

    // Class header

    formal_generics: ($) => seq('[', optional(commaList($.formal_generic)), ']'),

    formal_generic: ($) =>
      seq(
        repeat(choice(anyKeyword('frozen', 'expanded', 'reference'), '?')),
        field('name', $._class_name),
        optional(
          seq(
            '->',
            choice($.constraint, seq('{', commaList($.constraint), '}')),
            optional(seq(keyword('create'), optional(commaList($._feature_reference)), keyword('end'))),
          ),
        ),
      ),

    constraint: ($) => seq(field('type', $._type), optional(seq($.rename_clause, keyword('end')))),

    inheritance: ($) => seq(keyword('inherit'), optional($.clients), sequenceOf($.parent)),

    parent: ($) =>
      seq(
        field('type', choice($._class_name, $.class_type, $.tuple_type)),
        optional(choice(seq(repeat1($._adaptation), keyword('end')), alias($._parent_end, 'end'))),
      ),

    _adaptation: ($) => choice($.rename_clause, $.export_clause, $.undefine_clause, $.redefine_clause, $.select_clause),

    rename_clause: ($) => seq(keyword('rename'), optional(commaList($.rename))),

    rename: ($) => seq($._feature_reference, keyword('as'), $.feature_name),

    export_clause: ($) => seq(keyword('export'), sequenceOf($.export)),

    export: ($) => seq($.clients, optional(choice(keyword('all'), commaList($._feature_reference)))),

    undefine_clause: ($) => seq(keyword('undefine'), optional(commaList($._feature_reference))),

    redefine_clause: ($) => seq(keyword('redefine'), optional(commaList($._feature_reference))),

    select_clause: ($) => seq(keyword('select'), optional(commaList($._feature_reference))),

    _feature_reference: ($) => choice($.identifier, $.operator_name),

    creation_clause: ($) =>
      seq(anyKeyword('create', 'creation'), optional($.clients), optional(commaList($._feature_reference))),

    conversion_clause: ($) => seq(keyword('convert'), optional(commaList($.converter))),

    converter: ($) =>
      seq(field('name', $._feature_reference), choice(seq('(', $._converted, ')'), seq(':', $._converted))),

    _converted: ($) => seq('{', commaList(field('type', $._type)), '}'),

    clients: ($) => seq('{', optional(commaList($._class_name)), '}'),

    invariant: ($) => seq(keyword('invariant'), optional($._assertions)),

    // Features

    feature_clause: ($) => seq(keyword('feature'), optional($.clients), sequenceOf($.feature)),

    feature: ($) => {
      const type = seq(
        ':',
        field('type', $._type),
        optional(seq(keyword('assign'), field('assigner', $._feature_reference))),
      );
      const routine = seq(optional(keyword('is')), $._routine);
      const constant = seq(choice('=', keyword('is')), field('value', choice($._constant, keyword('unique'))));
      return prec.right(
        seq(
          field('names', commaList($.feature_name)),
          choice(
            seq(optionalField('arguments', $._formal_arguments), optional(type), routine),
            // These notes close a class whose last feature is an attribute: only what follows them tells them from
            // the notes of the attribute.
            seq(type, optional(choice(constant, $.notes))),
          ),
        ),
      );
    },

    feature_name: ($) =>
      prec.right(
        seq(optional(keyword('frozen')), field('name', $._feature_reference), repeat(field('aliases', $.alias))),
      ),

    alias: ($) => prec.right(seq(keyword('alias'), field('value', $.string), optional(keyword('convert')))),

    _formal_arguments: ($) => seq('(', sequenceOf($.declaration), ')'),

    declaration: ($) => $._declared,

    // Recursion to the right puts off deciding whether `TUPLE [a, b` lists labels or types. Each child has a field of
    // its own, as tree-sitter would otherwise look for one through all the levels above it.
    _declared: ($) =>
      prec(
        1,
        seq(
          field('names', $.identifier),
          choice(seq(field('names', ','), $._declared), seq(':', field('type', $._type))),
        ),
      ),

    _routine: ($) =>
      seq(
        choice(seq(optional($._obsolete), optionalField('notes', $.notes)), seq(field('notes', $.notes), $._obsolete)),
        $._specified_body,
      ),

    _specified_body: ($) =>
      seq(
        optionalField('precondition', $.precondition),
        optionalField('locals', $.locals),
        field('body', choice($.do_body, $.once_body, $.attribute_body, $.deferred_body, $.external_body)),
        $._routine_end,
      ),

    _routine_end: ($) =>
      seq(
        optionalField('postcondition', $.postcondition),
        optionalField('rescue', $.rescue),
        field('end', keyword('end')),
      ),

    // `once` ends a precondition, so none of its assertions can start with a once string.
    precondition: ($) => prec.left(1, seq(keyword('require'), optional(keyword('else')), optional($._assertions))),

    postcondition: ($) =>
      seq(keyword('ensure'), optional(keyword('then')), sequenceOf($._ensured, field('only', $.only))),

    // Right after a tag, `only` is a name.
    _ensured: ($) => choice($._tagged, $._expression, alias(anyCase('class'), $.class_marker)),

    _tagged: ($) =>
      prec.right(seq(repeat1($.tag), optional(choice($._expression, alias(anyCase('class'), $.class_marker))))),

    only: ($) => prec.right(1, seq(keyword('only'), optional(commaList($._note_path)))),

    _assertions: ($) => repeat1(choice($.tag, $._expression, ';')),

    locals: ($) => seq(keyword('local'), sequenceOf($.declaration)),

    do_body: ($) => seq(keyword('do'), optional($._compound)),

    once_body: ($) => seq(keyword('once'), optionalField('keys', $._keys), optional($._compound)),

    attribute_body: ($) => seq(keyword('attribute'), optional($._compound)),

    deferred_body: (_) => seq(keyword('deferred')),

    external_body: ($) =>
      seq(
        keyword('external'),
        field('language', $._string),
        optional(seq(keyword('alias'), field('value', $._string))),
      ),

    rescue: ($) => seq(keyword('rescue'), optional($._compound)),

    _keys: ($) => prec(1, seq('(', optional(commaList($.string)), ')')),

    // Types

    _type: ($) => choice($._class_name, $.class_type, $.tuple_type, $.like_current, $.like_name, $.marked_type),

    _class_name: ($) => alias($.identifier, $.class_name),

    marked_type: ($) =>
      seq(
        choice(
          anyKeyword('attached', 'detachable', 'separate', 'expanded', 'reference', 'frozen', 'variant'),
          '!',
          '?',
        ),
        field('type', $._type),
      ),

    class_type: ($) =>
      seq(field('name', $._class_name), field('generics', seq('[', choice($._types, repeat(';')), ']'))),

    _types: ($) =>
      field('generics', choice(seq($._type, optional(seq(',', $._types))), prec(1, seq($._class_name, ',', $._types)))),

    tuple_type: ($) =>
      seq(
        field('name', $._class_name),
        field('generics', seq('[', repeat(';'), $.declaration, sequenceOf($.declaration), ']')),
      ),

    like_current: (_) => seq(keyword('like'), keyword('current')),

    like_name: ($) =>
      choice(
        seq(keyword('like'), field('name', $._feature_reference)),
        seq(keyword('like'), '{', field('target', $._type), '}', '.', field('name', $.identifier)),
        seq(field('target', choice($.like_name, $.like_current)), '.', field('name', $.identifier)),
      ),

    _braced_type: ($) => seq('{', field('type', $._type), '}'),

    // Instructions

    _compound: ($) => repeat1(choice($._instruction, ';')),

    _instruction: ($) =>
      choice(
        $._call,
        $.assignment,
        $.assignment_attempt,
        $.assigner_call,
        $.creation,
        $.conditional,
        $.inspect,
        $.loop,
        $.check,
        $.debug,
        $.retry,
        $.separate_block,
      ),

    assignment: ($) => seq(field('target', choice($._name, $.result)), ':=', field('value', $._expression)),

    assignment_attempt: ($) => seq(field('target', choice($._name, $.result)), '?=', field('value', $._expression)),

    assigner_call: ($) =>
      seq(
        field('target', choice($.call, $.static_call, $.bracket, $.parenthesis_call, $.precursor)),
        ':=',
        field('value', $._expression),
      ),

    creation: ($) =>
      seq(
        choice(
          seq(keyword('create'), optional($.region), optional($._braced_type)),
          seq('!', optionalField('type', choice($._class_name, $.class_type, $.like_name, $.like_current)), '!'),
        ),
        field('target', choice($.identifier, $.result)),
        optional($._selection),
      ),

    region: ($) => seq('<', $._class_name, '>'),

    conditional: ($) =>
      seq(
        field('branches', $.branch),
        repeat(field('branches', alias($.elseif_branch, $.branch))),
        optional($._otherwise),
        keyword('end'),
      ),

    branch: ($) => seq(keyword('if'), field('condition', $._expression), $._then),

    elseif_branch: ($) => seq(keyword('elseif'), field('condition', $._expression), $._then),

    _then: ($) => seq(keyword('then'), optionalField('body', $._compound)),

    _otherwise: ($) => field('otherwise', seq(keyword('else'), optional($._compound))),

    inspect: ($) =>
      seq(
        keyword('inspect'),
        field('value', $._expression),
        repeat(field('branches', $.when)),
        optional($._otherwise),
        keyword('end'),
      ),

    when: ($) => seq($._choices, $._then),

    _choices: ($) => seq(keyword('when'), optionalField('choices', commaList(choice($._choice, $.interval)))),

    // No real number is a choice, which is what lets `1..2` be read as an interval.
    _choice: ($) =>
      choice(
        $.identifier,
        $.integer,
        alias($.signed_integer, $.signed_number),
        $.character,
        $.string,
        $.static_call,
        $.manifest_type,
        alias($.typed_choice, $.typed_constant),
      ),

    signed_integer: ($) => seq(choice('+', '-'), field('value', $.integer)),

    typed_choice: ($) =>
      seq($._braced_type, field('value', choice($.integer, alias($.signed_integer, $.signed_number), $.character))),

    interval: ($) => seq(field('left', $._choice), '..', field('right', $._choice)),

    loop: ($) =>
      choice(
        seq($._loop_header, optionalField('body', $._compound), optional($._variant), keyword('end')),
        seq('⟳', field('iteration', $.symbolic_iteration), '¦', optionalField('body', $._compound), '⟲'),
      ),

    _loop_header: ($) =>
      seq(
        choice(seq(field('iteration', $.iteration), optional($._initialization)), $._initialization),
        optional($._loop_invariant),
        optional($._variant),
        optional($._exit),
        keyword('loop'),
      ),

    iteration: ($) =>
      seq(keyword('across'), field('value', $._expression), anyKeyword('as', 'is'), field('name', $.identifier)),

    symbolic_iteration: ($) => seq(field('name', $.identifier), ':', field('value', $._expression)),

    _initialization: ($) => seq(keyword('from'), optionalField('initialization', $._compound)),

    _loop_invariant: ($) => seq(keyword('invariant'), optionalField('invariant', $._assertions)),

    _exit: ($) => seq(keyword('until'), field('condition', $._expression)),

    _variant: ($) =>
      seq(keyword('variant'), field('variant', seq(optional($.tag), optional($._expression))), repeat(';')),

    check: ($) =>
      seq(
        keyword('check'),
        optionalField('assertions', $._assertions),
        optionalField('body', seq(keyword('then'), optional($._compound))),
        keyword('end'),
      ),

    debug: ($) =>
      seq(keyword('debug'), optionalField('keys', $._keys), optionalField('body', $._compound), keyword('end')),

    retry: (_) => seq(keyword('retry')),

    separate_block: ($) =>
      seq(
        keyword('separate'),
        field('arguments', commaList($.separate_argument)),
        keyword('do'),
        optionalField('body', $._compound),
        keyword('end'),
      ),

    separate_argument: ($) => seq(field('value', $._expression), keyword('as'), field('name', $.identifier)),

    // Calls

    _name: ($) => choice($.identifier, alias(anyCase('only'), $.identifier)),

    _call: ($) => choice($._name, $.call, $.static_call, $.precursor, $.parenthesis_call),

    _target: ($) => choice($._call, $.bracket, $.current, $.result, $.parenthesized, $.cursor, $._literal_target),

    _literal_target: ($) => choice($._string, $.manifest_tuple, $.manifest_array),

    call: ($) => prec.right(PREC.call, choice(seq(...selected($)), applied($))),

    applied_call: ($) => prec(PREC.call, applied($)),

    _selection: ($) =>
      prec.right(PREC.call, seq('.', field('name', $.identifier), optionalField('arguments', $._arguments))),

    static_call: ($) => seq(optional(alias($._static_feature, 'feature')), $._braced_type, $._selection),

    precursor: ($) =>
      prec.right(seq(keyword('precursor'), optional($._braced_type), optionalField('arguments', $._arguments))),

    bracket: ($) =>
      prec(
        PREC.call,
        seq(
          field('target', choice($._target, $.manifest_type)),
          field('arguments', seq('[', commaList($._expression), ']')),
        ),
      ),

    parenthesis_call: ($) =>
      prec(
        PREC.call,
        seq(
          field(
            'target',
            choice(alias($.applied_call, $.call), $.bracket, $.parenthesis_call, $.parenthesized, $.current, $.result),
          ),
          field('arguments', seq(alias($._same_line_parenthesis, '('), optional($._actuals), ')')),
        ),
      ),

    _arguments: ($) => seq('(', optional($._actuals), ')'),

    _actuals: ($) => commaList(choice($._expression, $.placeholder)),

    placeholder: ($) => seq(optional($._braced_type), '?'),

    // Expressions

    _expression: ($) =>
      choice(
        $._target,
        $.void_value,
        $.boolean,
        $.integer,
        $.real,
        $.character,
        $.typed_constant,
        $.once_string,
        $.manifest_type,
        $.unary,
        $.binary,
        $.old,
        $.object_test,
        $.creation_expression,
        $.conditional_expression,
        $.inspect_expression,
        $.quantifier,
        $.agent,
        $.inline_agent,
        $.address,
      ),

    parenthesized: ($) => seq('(', field('value', $._expression), ')'),

    // `@ x.key` is the key of the cursor behind `x`.
    cursor: ($) => seq(field('name', alias('@', $.operator)), field('value', $.identifier)),

    unary: ($) =>
      prec(
        PREC.unary,
        seq(
          field('name', alias(choice(anyCase('not'), '+', '-', $._free_operator), $.operator)),
          field('value', $._expression),
        ),
      ),

    binary: ($) => {
      /** @type {(operator: RuleOrLiteral) => Rule} */
      const around = (operator) =>
        seq(field('left', $._expression), field('name', alias(operator, $.operator)), field('right', $._expression));
      return choice(
        prec.left(PREC.implies, around(choice(anyCase('implies'), '⇒'))),
        prec.left(PREC.or, around(choice(anyCase('or'), anyCase('xor'), $._or_else, $._or_symbol))),
        prec.left(PREC.and, around(choice(anyCase('and'), $._and_then, $._and_symbol))),
        prec.left(PREC.comparison, around(choice('=', '<', '>', $._comparison))),
        prec.left(PREC.sum, around(choice('+', '-'))),
        prec.left(PREC.product, around($._product)),
        prec.right(PREC.power, around('^')),
        prec.left(PREC.free, around(choice('@', $._free_operator))),
      );
    },

    _and_then: (_) => prec(PREC.and, seq(anyCase('and'), keyword('then'))),

    _or_else: (_) => prec(PREC.or, seq(anyCase('or'), keyword('else'))),

    old: ($) => prec(PREC.unary, seq(keyword('old'), field('value', $._expression))),

    object_test: ($) =>
      prec.right(
        PREC.unary,
        choice(
          seq(
            keyword('attached'),
            optional($._braced_type),
            field('value', $._expression),
            optional(seq(keyword('as'), field('name', $.identifier))),
          ),
          seq('{', field('name', $.identifier), ':', field('type', $._type), '}', field('value', $._expression)),
        ),
      ),

    creation_expression: ($) => seq(keyword('create'), optional($.region), $._braced_type, optional($._selection)),

    manifest_array: ($) => choice($._array_values, prec(-1, seq($._braced_type, $._array_values))),

    _array_values: ($) => field('values', seq('<<', optional(commaList($._expression)), '>>')),

    manifest_tuple: ($) => field('values', seq('[', optional(commaList($._expression)), ']')),

    manifest_type: ($) => prec(-2, $._braced_type),

    conditional_expression: ($) =>
      seq(
        field('branches', alias($.value_branch, $.branch)),
        repeat(field('branches', alias($.elseif_value_branch, $.branch))),
        keyword('else'),
        field('otherwise', $._expression),
        keyword('end'),
      ),

    value_branch: ($) => seq(keyword('if'), field('condition', $._expression), $._then_value),

    elseif_value_branch: ($) => seq(keyword('elseif'), field('condition', $._expression), $._then_value),

    _then_value: ($) => seq(keyword('then'), field('value', $._expression)),

    inspect_expression: ($) =>
      seq(
        keyword('inspect'),
        field('value', $._expression),
        repeat(field('branches', alias($.value_when, $.when))),
        optional(seq(keyword('else'), field('otherwise', $._expression))),
        keyword('end'),
      ),

    value_when: ($) => seq($._choices, $._then_value),

    quantifier: ($) =>
      choice(
        seq(
          field('iteration', $.iteration),
          optional($._loop_invariant),
          optional($._exit),
          anyKeyword('all', 'some'),
          field('value', $._expression),
          optional($._variant),
          keyword('end'),
        ),
        prec.right(
          PREC.quantifier,
          seq(choice('∀', '∃'), field('iteration', $.symbolic_iteration), '¦', field('value', $._expression)),
        ),
      ),

    agent: ($) =>
      prec.right(
        seq(
          keyword('agent'),
          choice(
            seq(field('name', $.identifier), optionalField('arguments', $._arguments)),
            seq(
              field(
                'target',
                choice($.identifier, $.current, $.result, $.parenthesized, alias($.open_target, $.placeholder)),
              ),
              $._selection,
            ),
          ),
        ),
      ),

    open_target: ($) => choice($._braced_type, '?'),

    inline_agent: ($) =>
      prec.right(seq(keyword('agent'), field('body', $.anonymous_routine), optionalField('arguments', $._arguments))),

    anonymous_routine: ($) =>
      seq(
        optionalField('arguments', $._formal_arguments),
        optional(seq(':', field('type', $._type))),
        optional(keyword('is')),
        $._routine,
      ),

    address: ($) => seq('$', field('value', choice($.identifier, $.current, $.result, $.parenthesized))),

    // Constants

    _constant: ($) => choice($.boolean, $.integer, $.real, $.signed_number, $.character, $._string, $.typed_constant),

    // The low precedences make `attached {T} "text"` a test for the type `T`.
    signed_number: ($) => prec(-1, seq(choice('+', '-'), field('value', choice($.integer, $.real)))),

    typed_constant: ($) =>
      prec(
        -1,
        seq(
          $._braced_type,
          field('value', choice($.boolean, $.integer, $.real, $.signed_number, $.character, $._string)),
        ),
      ),

    once_string: ($) => seq(keyword('once'), optional($._braced_type), field('value', $._string)),

    _string: ($) => choice($.string, $.verbatim_string),

    // A quote that no string on its line accounts for. The scanner is asked only then, not before every expression.
    verbatim_string: ($) => seq('"', $._verbatim_rest),

    current: (_) => seq(keyword('current')),

    result: (_) => anyCase('result'),

    void_value: (_) => anyCase('void'),

    boolean: (_) => choice(anyCase('true'), anyCase('false')),

    // Tokens. Of two that match the same text, the earlier one wins.

    _or_symbol: (_) => /∨…?|⊻/,

    _and_symbol: (_) => /∧…?/,

    _comparison: (_) => /\/=|~|\/~|<=|>=/,

    _product: (_) => /\*|\/|\/\/|\\\\/,

    operator_name: (_) => token(seq(choice(anyCase('infix'), anyCase('prefix')), /\s*"[^"\r\n]+"/)),

    identifier: (_) => /[A-Za-z][A-Za-z0-9_]*/,

    integer: (_) => token(choice(DIGITS, /0[xX][0-9A-Fa-f_]+/, /0[cC][0-7_]+/, /0[bB][01_]+/)),

    real: (_) => {
      const exponent = seq(/[eE][+-]?/, DIGITS);
      return token(
        choice(
          seq(choice(seq(DIGITS, '.', optional(DIGITS)), seq('.', DIGITS)), optional(exponent)),
          seq(DIGITS, exponent),
        ),
      );
    },

    character: (_) => /'([^%\r\n]|%[^\r\n]|%\/[0-9][0-9A-Fa-fxX_]*\/)'/,

    string: (_) => /"([^"%\r\n]|%[^\s]|%\s+%)*"/,

    // Real comments have null characters, which the generated lexer reads only where they are named.
    comment: (_) => /--[^\r\n\x00]*(\x00[^\r\n\x00]*)*/,
  },
});
