// The verdict on a part's boxes, by the rules of orsheets/answers. `key` is what writers/quiz_key.py wrote.

const [ZERO, ONE] = [new Fraction(0n), new Fraction(1n)];
const MOST_POINTS = 256;
const halfUnit = (places) => Fraction.of(`5e${-places - 1}`);
const plainName = (text) => text.normalize("NFKC").replace(/[\s_{}$[\]]/g, "").toLowerCase();

// Exact, or rounded to the places asked for, or else to at least two places and two significant figures.
function roundsTo(value, typed, { places = null, exact = false } = {}) {
  if (value.endsWith("inf") || !(typed instanceof Fraction)) return value === typed;
  const target = Fraction.of(value);
  const [error, size, written] = [typed.distance(target), target.size(), typed.places()];
  if (!error.top || (typed.rough && error.atMost((size.top ? size : ONE).times(tenTo(-13))))) return true;
  if (places !== null) return error.atMost(halfUnit(places));
  if (written === null) return false;
  if (error.atMost(size.times(tenTo(-14)))) return true;
  let least = 2;
  while (least < 17 && !tenTo(1 - least).atMost(size)) least++;
  return !exact && Boolean(size.top) && error.atMost(halfUnit(Math.max(least, written)));
}

// Right, or a decimal within 2%, as when the working was rounded too soon.
function isNear(value, typed) {
  if (roundsTo(value, typed, { exact: true })) return true;
  if (value.endsWith("inf") || !(typed instanceof Fraction)) return false;
  const target = Fraction.of(value);
  return target.bottom > 1n && typed.places() !== null && typed.distance(target).atMost(target.size().times(Fraction.of("0.02")));
}

function sameCell(entry, cell, key, close = roundsTo) {
  if (!cell) return false;
  if ("word" in cell) return key.kind === "choice" ? entry.text === cell.word : plainName(entry.text) === plainName(cell.word);
  return entry.numbers.some((typed) => close(cell.number, typed, key));
}

// `rows` and `wanted` are each null for "none".
function gives(rows, wanted, key, close) {
  if (!rows || !wanted) return !rows && !wanted;
  const same = (row, cells) => row.length === cells.length && row.every((entry, n) => sameCell(entry, cells[n], key, close));
  if (key.ordered) return rows.length === wanted.length && rows.every((row, n) => same(row, wanted[n]));
  return rows.every((row) => wanted.some((cells) => same(row, cells))) && wanted.every((cells) => rows.some((row) => same(row, cells)));
}

// What was typed, and then the simple fractions that its decimals could be roundings of.
function exactValues({ numbers }) {
  const values = numbers.filter((each) => each instanceof Fraction);
  if (!values[0]?.places()) return values;
  const simple = new Map([12n, 60n, 1000n].map((limit) => values[0].simplified(limit)).map((each) => [`${each.top}/${each.bottom}`, each]));
  return [...values, ...[...simple].filter(([text, each]) => each.distance(values[0]).top && roundsTo(text, values[0])).map(([, each]) => each)];
}

// Each row of `key.region` is a and then b, of a·x ≤ b.
function inRegion(entries, key) {
  const rows = key.region.map((row) => row.map((each) => Fraction.of(each)));
  if (entries.length !== rows[0].length - 1) return false;
  const extended = (points, entry) => {
    const values = exactValues(entry);
    return points.flatMap((point) => values.map((value) => [...point, value])).slice(0, MOST_POINTS);
  };
  const meets = (point, row) => point.reduce((sum, value, n) => sum.plus(value.times(row[n])), ZERO).atMost(row.at(-1));
  return entries.reduce(extended, [[]]).some((point) => key.whole.every((n) => point[n].bottom === 1n) && rows.every((row) => meets(point, row)));
}

// What a route may stand for, if it was typed backwards or without the ends that every route shares.
function otherRoutes(rows, key) {
  const [start, end] = [key.answer[0], key.answer.at(-1)].map(([cell]) => [entryOf(cell.word, key)]);
  return [[...rows].reverse(), [start, ...rows], [...rows, end], [start, ...rows, end]];
}

// Both ends suggest both sides. Neither may be the sink's side without the sink, and "none" the source alone.
function mayBeACut(rows, key, listed) {
  const [source, sink] = key.cut.map((node) => [entryOf(node, key)]);
  const has = ([end]) => rows.some(([node]) => node.text === end.text);
  if (!rows) return listed([source]);
  return has(source) ? has(sink) : listed([...rows, sink]);
}

function judgeEntries(texts, key) {
  if (!texts && key.counts) texts = [["0"]];
  if (!texts && key.noneMayBeZero) throw new Unreadable("If the value is zero, type 0.");
  const rows = texts && texts.map((row) => row.map((text) => entryOf(text, key)));
  const listed = (typed) => [key.answer, ...(key.others ?? [])].some((wanted) => gives(typed, wanted, key));
  if (listed(rows) || (rows && key.region && inRegion(rows.flat(), key))) return { outcome: "right" };
  if (key.route && rows && key.answer && otherRoutes(rows, key).some(listed)) {
    throw new Unreadable("Give the whole sequence, from its start to its end.");
  }
  if (key.cut && mayBeACut(rows, key, listed)) {
    throw new Unreadable("Give the nodes on the source’s side of the cut, with the source itself.");
  }
  const widened = rows && rows.map((row) => row.map((entry) => ({ ...entry, numbers: [...entry.numbers, ...entry.perhaps] })));
  if (gives(widened, key.answer, key)) throw new Unreadable("This may be in other units than the question asks for.");
  if (!key.answer && rows.flat().length === 1 && typeof rows[0][0].numbers[0] === "string") {
    throw new Unreadable("If there is no such value, answer “none”.");
  }
  const slip = key.slips.findIndex((wanted) => gives(rows, wanted, key));
  const near = key.ordered && gives(rows, key.answer, key, isNear);
  if (slip >= 0 || !rows || !key.answer) return { outcome: "wrong", slip };
  if (key.undecided) return { outcome: "undecided", near };
  // Where other answers may be right, a box that differs from this one's need not be wrong.
  const right = key.fixed && !key.region && !key.others?.length ? rows.flatMap((row, r) => row.map((entry, c) => sameCell(entry, key.answer[r]?.[c], key))) : null;
  return { outcome: "wrong", slip, near, right };
}

// The largest relative error of a formula over the samples, or null if it has a value at none of them.
function formulaError(formula, samples) {
  let [largest, rough, missed] = [null, false, false];
  for (const sample of samples) {
    try {
      const value = formula(new Map(Object.entries(sample.at).map(([name, at]) => [name, Fraction.of(at)])));
      const wanted = Fraction.of(sample.value);
      largest = Math.max(largest, value.distance(wanted).over(ONE.plus(wanted.size())).float());
      rough ||= value.rough;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      missed ||= Math.abs(Fraction.of(sample.value).float()) < 1e100; // beyond that, floating point is to blame
    }
  }
  return { largest, missed, rough, equal: largest !== null && !missed && largest <= (rough ? 1e-11 : 1e-22) };
}

function judgeFormula(texts, key) {
  if (!texts) return { outcome: key.answer ? "wrong" : "right", slip: key.slips.indexOf(null) };
  const [, goal = "", text] = /^(?:(max|min)(?:imi[sz]e)?\b:? ?)?(?:\p{L}[\w']* ?(?:\([^()]*\))? ?=)?(.*)$/iu.exec(texts[0][0]);
  const formulae = formulaeIn(text, key.variables);
  const formula = formulae.find((each) => key.answer && formulaError(each, key.answer).equal) ?? formulae[0];
  const slip = key.slips.findIndex((samples) => samples && formulaError(formula, samples).equal);
  if (!key.answer) return { outcome: "wrong", slip };
  const { equal, largest, missed, rough } = formulaError(formula, key.answer);
  const reversed = Boolean(goal && key.goal) && goal.toLowerCase() !== key.goal;
  if (equal) return { outcome: reversed ? "wrong" : "right" };
  if (reversed && formulaError((at) => formula(at).negated(), key.answer).equal) {
    throw new Unreadable("This is the negative of the objective, with the opposite direction.");
  }
  if (largest !== null && largest <= 0.02 && /[.,]\d\d*[1-9]/.test(text)) throw new Unreadable("It seems to have rounded numbers; write them as fractions.");
  if (largest === null || ((rough || missed) && largest < 1e-6)) throw new Unreadable("This page cannot work it out closely enough. Write it more simply.");
  return { outcome: key.undecided && slip < 0 ? "undecided" : "wrong", slip };
}

// `boxes` are rows of { label, text }. A box that is not ticked has no text.
function judge(boxes, noneChosen, key) {
  const filled = boxes.filter((row) => row.some((box) => box.text));
  if (!noneChosen && !filled.length) return { outcome: "blank" };
  const typed = filled.flat().filter((box) => box.text);
  const saysNone = noneChosen || (!key.noneIsAnEntry && typed.every((box) => isNone(box.text)));
  const rows = key.fixed ? boxes : filled;
  try {
    const empty = !saysNone && rows.flat().find((box) => !box.text);
    if (empty) throw new Unreadable(`The box for ${empty.label} is empty.`);
    const texts = saysNone ? null : rows.map((row) => row.map((box) => box.text));
    return (key.kind === "formula" ? judgeFormula : judgeEntries)(texts, key);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { outcome: "unreadable", reason: error.message };
  }
}
