// Arcaflow's expressions, and the near misses that deserve a precise message.
//
// Operators form a flat chain, which is ranked afterwards: the engine and its published docs rank
// them differently, and this way every decision needs only one token of look-ahead.
grammar Arcaflow;

whole : chain EOF ;

chain : operand (operator operand)* ;

operand : prefix* primary access* ;

prefix : MINUS | BANG ;

primary
    : LPAREN chain RPAREN
    | NAME call?
    | DOLLAR | BOOL | INTEGER | FLOAT | STRING | RAW_STRING | OPEN_STRING
    ;

call : BANG? LPAREN (chain (COMMA chain)*)? RPAREN ;

access
    : DOT (NAME | BOOL)
    | LBRACKET chain RBRACKET
    | DOT_DIGIT
    ;

operator : MINUS | OPERATOR | HALF_OPERATOR ;

BOOL : 'true' | 'false' ;
FLOAT : [0-9]+ '.' [0-9]* ([eE] [+-]? [0-9]+)? ;
INTEGER : '0' | [1-9] [0-9]* ;
// The engine reads 007, 1e5 and 0x1F as names.
NAME : [a-zA-Z0-9_\u0080-\uFFFF]+ ;
DOT_DIGIT : '.' [0-9] [a-zA-Z0-9_]* ;

STRING : '"' IN_DOUBLE* '"' | '\'' IN_SINGLE* '\'' ;
RAW_STRING : '`' ~[`\n]* '`' ;
OPEN_STRING : '"' IN_DOUBLE* '\\'? | '\'' IN_SINGLE* '\\'? | '`' ~[`\n]* ;

// The halves of a two-character operator are separate tokens upstream, so blanks may part them.
OPERATOR : [+*/%^<>] | [=!<>] BLANK* '=' | '&' BLANK* '&' | '|' BLANK* '|' ;
HALF_OPERATOR : [=&|] ;
MINUS : '-' ;
BANG : '!' ;
DOLLAR : '$' ;
DOT : '.' ;
COMMA : ',' ;
LPAREN : '(' ;
RPAREN : ')' ;
LBRACKET : '[' ;
RBRACKET : ']' ;

// An open comment runs to the end; were it no token, each "/*" would rescan the rest of the text.
COMMENT : ('/*' .*? ('*/' | EOF) | '//' ~[\n]*) -> channel(HIDDEN) ;
SPACE : BLANK+ -> skip ;
OTHER : . ;

fragment BLANK : [ \t\r\n] ;
fragment IN_DOUBLE : ~["\\\n] | '\\' ~[\n] ;
fragment IN_SINGLE : ~['\\\n] | '\\' ~[\n] ;
