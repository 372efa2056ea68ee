/** Remembers an answer for as long as its subject lives, so that all who ask share the work. */
export function once<Subject extends object, Rest extends unknown[], Answer>(
  work: (subject: Subject, ...rest: Rest) => Answer,
): (subject: Subject, ...rest: Rest) => Answer {
  const answers = new WeakMap<Subject, Answer>();
  return (subject, ...rest) => {
    const known = answers.get(subject);
    if (known !== undefined || answers.has(subject)) return known as Answer;
    const answer = work(subject, ...rest);
    answers.set(subject, answer);
    return answer;
  };
}
