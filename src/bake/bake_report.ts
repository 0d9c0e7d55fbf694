/** What one bake has to tell the user. */
export class _BakeReport extends RefCounted {
  error_message: string = '';
  warnings: PackedStringArray = PackedStringArray();
  /** The scene's file, if it has one. */
  source_name: string = '';

  /** Keeps the first failure: later ones follow from it. */
  fail(reason: string): void {
    const source: string = this.source_name === '' ? 'the scene' : this.source_name;
    if (!this.has_failed()) this.error_message = `Cannot bake ${source}: ${reason}`;
  }

  has_failed(): boolean {
    return this.error_message !== '';
  }

  warn(warning: string): void {
    if (!this.warnings.has(warning)) this.warnings.append(warning);
  }
}
