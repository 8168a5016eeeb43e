/** Both are spelled as in a label. The value is undefined if there is no `=`. */
export interface Parameter {
  name: string;
  value: string | undefined;
}
