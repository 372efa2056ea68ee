import type { Sensitivity } from '../../domain/sensitivity.js';
import type { TypeFamily } from '../../domain/structure.js';

export interface NameRule extends Omit<Sensitivity, 'basis'> {
  /** Tested on the name's words, joined by spaces. Where a space is optional, run-together names match too. */
  name: RegExp;
  families: readonly TypeFamily[];
  /** The name alone is ambiguous, and counts only in such a table. */
  table?: RegExp;
  /** Or in a table that has such a column. */
  beside?: RegExp;
}

const TEXT: TypeFamily[] = ['text', 'other', 'array', 'json'];
const CODE: TypeFamily[] = [...TEXT, 'integer', 'decimal', 'float', 'binary'];
const SECRET: TypeFamily[] = [...TEXT, 'binary', 'uuid'];
const AMOUNT: TypeFamily[] = ['integer', 'decimal', 'float', 'text', 'other'];
const DATED: TypeFamily[] = ['date', 'timestamp', 'text', 'integer', 'other'];

const PERSON =
  'person|people|user|customer|client|employee|emp|staff|member|patient|contact|student|teacher|guest|passenger|' +
  'subscriber|applicant|candidate|tenant|donor|driver|doctor|physician|nurse|practitioner|reviewer|recipient|holder|' +
  'instructor|professor|guardian|spouse|beneficiary|borrower|volunteer|attendee|resident|clinician|therapist|' +
  'technician|manager|supervisor|kunde|kunden|cliente|usuario';
const PEOPLE_TABLE = new RegExp(`(^| |tbl|dim)(${PERSON})s?( (master|mstr|profiles?|dim))?$`);
/** Whatever its name, a table with one of these has a row for each person. */
const PERSONAL_COLUMN = /\b(birth|dob|ssn|npi)\b/;
const PAY_TABLE = /\b(payroll|salar(y|ies)|wages?|pay (history|slips?|rates?)|payslips?|compensation)\b/;
const FINDINGS_TABLE = /\b(vitals?|vital signs?|lab (results?|tests?))\b/;
const HEALTH_TABLE = /\b(patients?|diagnos[ei]s|conditions?|drugs?|medications?|prescriptions?|encounters?|deaths?)\b/;

/** The first rule that matches decides, so the narrower come first. */
export const NAME_RULES: NameRule[] = [
  {
    class: 'credential',
    kind: 'password',
    families: CODE,
    name: /pass ?(word|wd|phrase|code)|passwort|\b(pwd|senha)\b|\buser pass\b|contrase[nñ]a|mot de passe/,
  },
  {
    class: 'credential',
    kind: 'password',
    families: SECRET,
    name: /^(pass|pw|salt)\b/,
    table: /user|account|login|member|auth/,
  },
  {
    class: 'credential',
    kind: 'secret or token',
    families: SECRET,
    name: /secret\b|token\b|\b(api|access|private|secret|session|activation|license|recovery) ?key|\b(otp|totp|security answer|recovery codes?)\b/,
  },
  { class: 'credential', kind: 'PIN', families: CODE, name: /^((card|user|login|security) )?pin( hash)?$/ },
  { class: 'financial', kind: 'card security code', families: CODE, name: /\b(cvv|cvc|card security code)\b/ },
  {
    class: 'financial',
    kind: 'card number',
    families: CODE,
    name: /\b(credit|debit|payment) ?card( ?(number|num|no))?$|^(cc|card) ?(number|num|no|nr)\b|^(card )?pan$/,
  },
  {
    class: 'financial',
    kind: 'bank account',
    families: CODE,
    name: /\b(iban|bank ?(account|acct)|routing ?(number|no)|sort ?code|kontonummer)/,
  },
  {
    class: 'financial',
    kind: 'pay',
    families: AMOUNT,
    name: /salary|\b(sal|wage|gehalt|salario|salaire|(hourly|pay) (rate|pay)|(net|gross|base) pay|(annual|yearly|monthly|household) ?income|credit ?score)\b/,
  },
  { class: 'financial', kind: 'pay', families: AMOUNT, name: /^(amount|rate|gross|net|bonus)$/, table: PAY_TABLE },
  {
    class: 'health',
    kind: 'medical record',
    families: CODE,
    name: /diagnos(is|es)|\b(icd|allerg(y|ies)|medications?|prescription|symptoms?|blood (type|group|pressure)|disability|mrn|medical (record|history|condition|notes?)|cause of death|nhs ?(number|no))\b/,
  },
  {
    class: 'health',
    kind: 'medical record',
    families: TEXT,
    name: /\b(condition|drug|cause|dose|dosage|treatment|complaint|notes?)\b/,
    table: HEALTH_TABLE,
  },
  {
    class: 'health',
    kind: 'medical record',
    families: TEXT,
    name: /^((visit|chief) )?(reason|complaint|notes?)$|^reason for visit$/,
    beside: /^patient (id|number|no)$/,
  },
  {
    class: 'health',
    kind: 'medical record',
    families: AMOUNT,
    name: /\b(result|value|systolic|diastolic|pulse|heart rate|bmi|weight|height|temp|temperature)\b/,
    table: FINDINGS_TABLE,
  },
  {
    class: 'personal',
    kind: 'government number',
    families: CODE,
    name: /\b(ssn|nino|cpf|dni|aadhaar|social ?security|national ?(id|insurance)|passport|tax ?(payer ?)?(id|number)|drivers? ?licen[cs]e|(personal)?ausweis|steuer ?(id|nummer))/,
  },
  {
    class: 'personal',
    kind: 'licence or policy number',
    families: CODE,
    name: /\b(licen[cs]e|policy|insurance|id card) ?(number|num|no)$/,
    table: PEOPLE_TABLE,
  },
  {
    class: 'personal',
    kind: 'e-mail address',
    families: TEXT,
    name: /e ?mail|^mail( address)?$|\b(correo|courriel)\b/,
  },
  {
    class: 'personal',
    kind: 'phone number',
    families: CODE,
    name: /(?<!head|micro|smart|ear|\bi ?)phone|\b(mobile( (number|no))?$|fax|tel|telefon[oe]?|msisdn|(ph|cell) (number|num|no))\b/,
  },
  { class: 'personal', kind: 'login name', families: TEXT, name: /^((user )?login( ?(name|id))?|user ?name)$/ },
  { class: 'personal', kind: 'IP address', families: TEXT, name: /\bip( ?addr(ess)?)?$|^remote addr/ },
  {
    class: 'personal',
    kind: 'date of birth',
    families: DATED,
    name: /birth ?(date|day|year|month)|(date|year|month|day) ?of ?birth|\b(dob|born( on| at)?$|geburtsdatum|nacimiento|naissance)/,
  },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    name: new RegExp(
      `\\b(first|last|middle|given|family|maiden|sur|fore|nick|vor|nach) ?name|\\bname ?(first|last|given)\\b|\\b([fl]name|apellidos?|pr[eé]nom)\\b|(first|last)name|^(next of kin|emergency contact|contact person)( name)?$|\\b(${PERSON}) ?(full ?)?name$`,
    ),
  },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    name: /^(\w{1,2} )?((full|display|real|legal) ?)?(name|nombre|nome?)$/,
    table: PEOPLE_TABLE,
    beside: PERSONAL_COLUMN,
  },
  {
    class: 'personal',
    kind: 'street address',
    families: TEXT,
    name: /address|\b(addr|street|stra(ss|ß)e|adresse|direcci[oó]n)\b/,
  },
  { class: 'personal', kind: 'postal code', families: CODE, name: /post(al)? ?code|\b(zip( ?code)?$|plz\b)/ },
  {
    class: 'personal',
    kind: 'personal trait',
    families: TEXT,
    name: /^(gender|sex|race|ethnicity|religion|marital ?status|sexual orientation)\b/,
    table: PEOPLE_TABLE,
    beside: /\b(birth|dob)\b/,
  },
  {
    class: 'personal',
    kind: 'photograph',
    families: ['binary'],
    name: /photo|picture|avatar|portrait/,
    table: PEOPLE_TABLE,
  },
];
