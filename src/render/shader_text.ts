/** A shader's code without its comments, and the edits that the injector makes to it. */
export class _ShaderText extends RefCounted {
  code: string;

  constructor(source: string) {
    super();
    this.code = RegEx.create_from_string(_ShaderText.COMMENT).sub(source, '', true);
    for (const name of ['vertex', 'fragment']) if (this._find(name) === null) this.code += ` void ${name}() {}`;
  }

  /** `name` is vertex or fragment. */
  get_body(name: string): string {
    const span: Vector2i = this._locate(name);
    return this.code.substr(span.x, span.y - span.x);
  }

  set_body(name: string, body: string): void {
    const span: Vector2i = this._locate(name);
    this.code = '\n'.join([this.code.substr(0, span.x), body, this.code.substr(span.y)]);
  }

  /** Puts declarations where both functions see them. */
  declare(lines: PackedStringArray): void {
    const first: int = (this._find('(vertex|fragment)') as RegExMatch).get_start();
    this.code = '\n'.join([this.code.substr(0, first), '\n'.join(lines), this.code.substr(first)]);
  }

  _find(name: string): RegExMatch | null {
    return RegEx.create_from_string('void\\s+%\\s*\\(\\s*\\)\\s*\\{'.replace('%', name)).search(this.code);
  }

  /** From after the function's opening brace to its closing one, or to the end of code that lacks it. */
  _locate(name: string): Vector2i {
    const start: int = (this._find(name) as RegExMatch).get_end();
    let end: int = this.code.find('}', start);
    while (end > start && this.code.count('{', start, end) > this.code.count('}', start, end))
      end = this.code.find('}', end + 1);
    return Vector2i(start, end < 0 ? this.code.length() : end);
  }
}

export namespace _ShaderText {
  /** Comments, and the preprocessor's marks around an include. Strings are passed over: a hint may hold two slashes. */
  export const COMMENT: string = '(?s)"[^"\\n]*"(*SKIP)(*FAIL)|(//|@@[<>])[^\\n]*|/\\*.*?\\*/';
}
