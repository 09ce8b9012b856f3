import { Suspense } from 'react';
import { Link, Route, Routes } from 'react-router';
import { ErrorBanner } from './components/ErrorBanner';
import { Spinner } from './components/Spinner';
import { BoardPage } from './pages/BoardPage';
import { PostPage } from './pages/PostPage';

export function App() {
  return (
    <div id="app">
      <header className="masthead">
        <Link to="/">Feedback board</Link>
        <span>Tell us what to build next</span>
      </header>
      <main>
        <ErrorBanner />
        <Suspense fallback={<Spinner />}>
          <Routes>
            <Route path="/" element={<BoardPage />} />
            <Route path="/posts/:id" element={<PostPage />} />
          </Routes>
        </Suspense>
      </main>
    </div>
  );
}
