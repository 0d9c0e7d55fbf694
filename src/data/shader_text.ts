/** A shader's code without its comments: what it reads, and the edits that a crowd makes to it. */
export class _ShaderText extends RefCounted {
  code: string;

  constructor(source: string) {
    super();
    this.code = RegEx.create_from_string(_ShaderText.COMMENT).sub(source, '', true);
    for (const name of ['vertex', 'fragment']) if (this._find(name) === null) this.code += ` void ${name}() {}`;
  }

  static rename(source: string, name: string, replacement: string): string {
    return RegEx.create_from_string('\\b%\\b'.replace('%', name)).sub(source, replacement, true);
  }

  /** `names` is a pattern for whole words. */
  static mentions(source: string, names: string): boolean {
    return RegEx.create_from_string('\\b(%)\\b'.replace('%', names)).search(source) !== null;
  }

  has_function(name: string): boolean {
    return this._find(name) !== null;
  }

  /** Whether its result depends on where the origin and the axes of its mesh are. */
  uses_own_space(): boolean {
    if (_ShaderText.mentions(this.code, 'MODEL(VIEW)?(_NORMAL)?_MATRIX|NODE_POSITION_(WORLD|VIEW)')) return true;
    if (this.code.contains('world_vertex_coords')) return false;
    // All but these two, since a macro may hold vertex code.
    let rest: string = this.code.replace(this.get_body('fragment'), '');
    if (this.has_function('light')) rest = rest.replace(this.get_body('light'), '');
    // The GatSkin node reads these only to hand them to the output.
    for (const port of RegEx.create_from_string('(n_out\\w+) = (VERTEX|NORMAL);').search_all(rest)) {
      const others: string = rest
        .replace(port.get_string(), '')
        .replace(`${port.get_string(2)} = ${port.get_string(1)};`, '');
      if (others.count(port.get_string(1)) === 1) rest = others;
    }
    return _ShaderText.mentions(rest, 'VERTEX|NORMAL|TANGENT|BINORMAL');
  }

  /** `name` is vertex, fragment, or light if it has that. */
  get_body(name: string): string {
    const span: Vector2i = this._locate(name);
    return this.code.substr(span.x, span.y - span.x);
  }

  set_body(name: string, body: string): void {
    const span: Vector2i = this._locate(name);
    this.code = '\n'.join([this.code.substr(0, span.x), body, this.code.substr(span.y)]);
  }

  /** Puts declarations where all three functions see them. */
  declare(lines: PackedStringArray): void {
    const first: int = (this._find('(vertex|fragment|light)') as RegExMatch).get_start();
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
