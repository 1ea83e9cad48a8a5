// Dynamic fault trees in the Galileo format, as Storm and DFTCalc write them.
//
// Gate types and attributes are ordinary names here, so that Formats/Galileo can refuse an unknown one by its name.
grammar Galileo;

options { caseInsensitive = true; }

tree : (statement? SEMICOLON)* EOF ;

statement
    : TOPLEVEL name   # topLevel
    | PARAM name      # parameter
    | name item+      # element
    ;

// A gate's type, one of its children, or an attribute.
item : name (EQUAL sum)? ;
name : QUOTED | word (MINUS word)* ;
word : WORD | NUMBER ;

// Chains are repetitions, so that their length costs no stack.
sum     : product ((PLUS | MINUS) product)* ;
product : factor ((TIMES | DIVIDE) factor)* ;
factor  : MINUS? atom (POWER exponent)? ;
exponent: MINUS? atom ;
atom    : NUMBER | WORD | QUOTED | OPEN sum CLOSE ;

TOPLEVEL : 'toplevel' ;
PARAM    : 'param' ;

SEMICOLON : ';' ;
EQUAL     : '=' ;
PLUS      : '+' ;
MINUS     : '-' ;
TIMES     : '*' ;
DIVIDE    : '/' ;
POWER     : '^' ;
OPEN      : '(' ;
CLOSE     : ')' ;

NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)? ;
WORD   : ~[\u0000-\u0020\u007F-\u00A0\u2028\u2029;=+*/^()"-]+ ;
QUOTED : '"' ~[\u0000-\u001F\u007F-\u009F\u2028\u2029"]+ '"' ;

COMMENT : ('//' ~[\r\n]* | '/*' INSIDE_COMMENT '*'+ '/') -> skip ;
SPACE   : [ \t\r\n\f\u00A0]+ -> skip ;

// Every text has tokens, so that all mistakes reach the parser.
UNCLOSED_COMMENT : '/*' INSIDE_COMMENT '*'* ;
STRAY            : . ;

fragment INSIDE_COMMENT : (~'*' | '*'+ ~[*/])* ;
