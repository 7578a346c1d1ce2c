// The Common Expression Language, without messages and optional syntax.
//
// The lexer accepts any text. TokenRepair then mends the tokens so that this LL(1) parser accepts
// them: it closes brackets, and inserts MISSING for an absent operand and GAP for an absent operator.
grammar CelSyntax;

tokens { MISSING, GAP }

start       : expr EOF ;
expr        : disjunction (QUESTION expr COLON expr)? ;
disjunction : conjunction (ops+=(OR | GAP) conjunction)* ;
conjunction : relation (ops+=AND relation)* ;
relation    : sum (ops+=(COMPARISON | IN) sum)* ;
sum         : product (ops+=(PLUS | MINUS) product)* ;
product     : unary (ops+=MULTIPLICATION unary)* ;
unary       : (ops+=(NOT | MINUS))* primary suffix* ;
suffix      : DOT name=(NAME | MISSING) arguments? | LBRACKET expr RBRACKET ;
arguments   : LPAREN (expr (COMMA expr)*)? RPAREN ;

primary
  : NAME arguments?
  | LPAREN expr RPAREN
  | LBRACKET (expr (COMMA expr)*)? RBRACKET
  | LBRACE (expr COLON expr (COMMA expr COLON expr)*)? RBRACE
  | literal=(INT | UINT | DOUBLE | STRING | BOOL | NULL | MISSING)
  ;

OR             : '||' ;
AND            : '&&' ;
COMPARISON     : '==' | '!=' | '<' | '<=' | '>' | '>=' ;
IN             : 'in' ;
PLUS           : '+' ;
MINUS          : '-' ;
MULTIPLICATION : '*' | '/' | '%' ;
NOT            : '!' ;
QUESTION       : '?' ;
COLON          : ':' ;
COMMA          : ',' ;
DOT            : '.' ;
LPAREN         : '(' ;
RPAREN         : ')' ;
LBRACKET       : '[' ;
RBRACKET       : ']' ;
LBRACE         : '{' ;
RBRACE         : '}' ;
BOOL           : 'true' | 'false' ;
NULL           : 'null' ;
INT            : DIGITS | HEX ;
UINT           : (DIGITS | HEX) [uU] ;
DOUBLE         : DIGITS? '.' DIGITS EXPONENT? | DIGITS EXPONENT ;
NAME           : [A-Za-z_] [A-Za-z0-9_]* ;

// The closing quote is optional, so that a half-typed string is still a string.
STRING
  : [bB]? ( '"""' ('\\' . | ~'\\')*? ('"""' | EOF)
          | '\'\'\'' ('\\' . | ~'\\')*? ('\'\'\'' | EOF)
          | '"' ('\\' ~[\r\n] | ~["\\\r\n])* '"'?
          | '\'' ('\\' ~[\r\n] | ~['\\\r\n])* '\''? )
  ;
RAW_STRING
  : [bB]? [rR] ( '"""' .*? ('"""' | EOF)
               | '\'\'\'' .*? ('\'\'\'' | EOF)
               | '"' ~["\r\n]* '"'?
               | '\'' ~['\r\n]* '\''? ) -> type(STRING)
  ;

// Operators of other languages, so that an error can name the right one.
FOREIGN : '=' | '===' | '!==' | '<>' | '&' | '|' | '=>' | '=<' ;
COMMENT : '//' ~'\n'* ;
BLANK   : [ \t\r\n\f]+ -> skip ;
STRAY   : . ;

fragment DIGITS   : [0-9]+ ;
fragment HEX      : '0x' [0-9a-fA-F]+ ;
fragment EXPONENT : [eE] [+-]? DIGITS ;
