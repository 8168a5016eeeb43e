import type { NodeRequest } from "../records/session.js";

/** A form that redirects at least this often does so when it accepts. */
const REDIRECTING_SHARE = 0.1;

/**
 * Makes the test of whether the site accepted a form. Most sites redirect when they accept one, and show it again
 * with a 200 when they do not. So a 200 is an acceptance only for a target that does not redirect.
 */
export function acceptanceTest(sent: Iterable<readonly NodeRequest[]>): (form: NodeRequest) => boolean {
  const answers = new Map<string, { visits: number; redirected: number }>();
  for (const forms of sent) {
    for (const target of new Set(forms.map(({ target }) => target))) {
      const counts = answers.get(target) ?? { visits: 0, redirected: 0 };
      answers.set(target, counts);
      counts.visits++;
      if (forms.some((form) => form.target === target && isRedirect(form))) counts.redirected++;
    }
  }
  return (form) => {
    if (isRedirect(form)) return true;
    const { visits = 1, redirected = 0 } = answers.get(form.target) ?? {};
    return form.status >= 200 && form.status < 300 && redirected < REDIRECTING_SHARE * visits;
  };
}

/** 307 and 308 only ask for the form to be sent elsewhere. */
function isRedirect({ status }: NodeRequest): boolean {
  return status >= 301 && status <= 303;
}
