/** How to show the rules of one kind. */
export interface RuleView<Rule> {
  selected: Rule[];
  /** What the selected rules have in common, to follow "where". */
  criterion: string;
  draw(rule: Rule): string;
}
