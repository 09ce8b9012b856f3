import { useAppSelector } from '../store';

export function ErrorBanner() {
  const error = useAppSelector((state) => state.error);
  if (!error) return null;

  return (
    <p className="error" role="alert">
      {error}
    </p>
  );
}
