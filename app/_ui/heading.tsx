import Link from "next/link";

/** The heading of a page that has a parent. */
export function Heading({ title, back }: { title: string; back: { href: string; label: string } }) {
  return (
    <div>
      <Link href={back.href} prefetch={false} aria-label={`Back to ${back.label}`} className="link">
        ← {back.label}
      </Link>
      <h1 className="mt-1">{title}</h1>
    </div>
  );
}
