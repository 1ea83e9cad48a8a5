// The values of Arcade's `KEY: value` entries.
//
// Keys depend on their place in a line, so Syntax/EntrySplitter.cs finds them in the token stream. Each value is then
// parsed alone, from the start rule that its key asks for, and an error never spreads beyond its entry.
// The lexer sees text from Syntax/Typography.cs: typographic characters are plain, and letters outside ASCII are `_`.
grammar Arcade;

options { caseInsensitive = true; }

// Ordinary names that are keywords in certain places only. Syntax/ValueScanner.cs tells them apart.
tokens { UNIT, PER, WITHOUT, WITHIN, BARE_VOTE, WEIGHT, PRIORITY, ON }

// Start rules

list         : items EOF ;
definitions  : definition (COMMA definition)* COMMA? EOF ;
measures     : measure (COMMA measure)* COMMA? EOF ;
expectations : expectation (COMMA expectation)* COMMA? EOF ;
places       : place (COMMA place)* COMMA? EOF ;
transitions  : transition (COMMA transition)* COMMA? EOF ;
impulses     : impulse EOF ;

definition  : reference EQUAL expression ;
measure     : application (WITHOUT NAME)? | reference OPEN application WITHOUT NAME COMMA items CLOSE ;
expectation : measure relation sum (WITHIN sum)? ;

// Chains, nets and rewards. The sides of a transition are sums, and the checker says which clauses go together.

place      : reference (EQUAL expression)? ;
transition : (name IN sum RANGE sum COLON)* firing ;
firing     : (name EQUAL)? takes=sum? ARROW gives=sum? clause* ;
clause     : IMMEDIATELY | (AT | AFTER | WEIGHT | PRIORITY | WHEN) expression ;
impulse    : (name IN sum RANGE sum COLON)* expression ON items ;

// Expressions, loosest first. Chains are repetitions, so that their length costs no stack.

items : item (COMMA item)* COMMA? ;
item  : loop | expression ;
loop  : name IN sum RANGE sum COLON item ;

expression  : conditional | disjunction ;
conditional : IF expression THEN expression ELSE expression ;
disjunction : conjunction (OR conjunction)* ;
conjunction : literal (AND literal)* ;
literal     : negation | comparison ;
negation    : NOT literal ;
comparison  : sum (relation sum)? ;
relation    : EQUAL | NOT_EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL ;
sum         : product ((PLUS | MINUS) product)* ;
product     : factor ((TIMES | DIVIDE) factor)* ;
factor      : signed | primary exponent? ;
signed      : (PLUS | MINUS) factor ;
exponent    : POWER factor ;

primary
    : NUMBER unit?
    | OPEN BARE_VOTE? items CLOSE unit?
    | VOTE OPEN items CLOSE
    | OPEN_SQUARE items CLOSE_SQUARE
    | NEVER
    | application
    ;

unit        : PER? UNIT ;
application : reference (OPEN items? CLOSE)? ;
reference   : (SYSTEM | segment) (DOT segment)* ;
segment     : name index* ;
index       : OPEN_SQUARE (name IN)? expression (RANGE expression)? CLOSE_SQUARE ;
name        : NAME | QUOTED ;

// The links of a network, with their own start rule. The word before the last reference is `by`.

links : link (COMMA link)* COMMA? EOF ;
link  : (name IN sum RANGE sum COLON)* reference (MINUS MINUS? | ARROW) reference (NAME reference)? ;

// Tokens

AND         : 'and' | '&' | '&&' | '/\\' | '\u2227' ;
OR          : 'or' | '|' | '||' | '\\/' | '\u2228' ;
NOT         : 'not' | '!' | '\u00AC' ;
IF          : 'if' ;
THEN        : 'then' ;
ELSE        : 'else' ;
IN          : 'in' ;
AT          : 'at' ;
AFTER       : 'after' ;
IMMEDIATELY : 'immediately' ;
WHEN        : 'when' ;
NEVER       : 'never' ;
SYSTEM      : 'system' ;

EQUAL         : '=' | '==' ;
NOT_EQUAL     : '!=' | '\u2260' ;
LESS          : '<' ;
LESS_EQUAL    : '<=' | '\u2264' ;
GREATER       : '>' ;
GREATER_EQUAL : '>=' | '\u2265' ;
ARROW         : '->' | '\u2192' ;
PLUS          : '+' ;
MINUS         : '-' ;
TIMES         : '*' ;
DIVIDE        : '/' ;
POWER         : '^' ;
OPEN          : '(' ;
CLOSE         : ')' ;
OPEN_SQUARE   : '[' ;
CLOSE_SQUARE  : ']' ;
COMMA         : ',' ;
COLON         : ':' ;
RANGE         : '..' ;
DOT           : '.' ;

VOTE   : DIGITS 'of' DIGITS ;
NUMBER : (DIGITS ('.' DIGITS)? | '.' DIGITS) ('e' [+-]? DIGITS)? ;
NAME   : [a-z_] [a-z_0-9]* ;
QUOTED : '"' ~["\r\n]* '"' ;

COMMENT : (('#' | '//') ~[\r\n]* | '/*' INSIDE_COMMENT '*'+ '/') -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> skip ;

// Every text has tokens, so that each of these mistakes gets a message of its own.
UNCLOSED_COMMENT : '/*' INSIDE_COMMENT '*'* ;
UNCLOSED_QUOTE   : '"' ~["\r\n]* ;
STRAY            : . ;

fragment DIGITS         : [0-9]+ ;
fragment INSIDE_COMMENT : (~'*' | '*'+ ~[*/])* ;
