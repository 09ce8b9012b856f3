import { iso } from '@iso';
import { useImperativeReference } from 'isograph-migrate/runtime';
import { useState } from 'react';

export const SetLiked = iso(`
  field Mutation.SetLiked($id: ID!, $liked: Boolean!) {
    setStoryLiked(id: $id, liked: $liked) {
      likeCount
      viewerHasLiked
    }
  }
`)(({ data }) => data.setStoryLiked);

export const LikeButton = iso(`
  field Story.LikeButton @component {
    id
    likeCount
    viewerHasLiked
  }
`)(function LikeButton({ data: { id, likeCount, viewerHasLiked } }) {
  const { loadFragmentReference: setLiked } = useImperativeReference(
    iso(`entrypoint Mutation.SetLiked`),
  );
  const [failed, setFailed] = useState(false);

  function toggle() {
    const liked = !viewerHasLiked;
    setFailed(false);
    setLiked(
      { id, liked },
      {
        // Shaped like the server's response, where a field's key spells out its arguments.
        optimisticNetworkResponse: {
          setStoryLiked____id___v_id____liked___v_liked: {
            id,
            likeCount: likeCount + (liked ? 1 : -1),
            viewerHasLiked: liked,
          },
        },
        onError: () => setFailed(true),
      },
    );
  }

  return (
    <>
      <button aria-pressed={viewerHasLiked} onClick={toggle}>
        Like · {likeCount}
      </button>
      {failed && <span role="alert">That did not go through.</span>}
    </>
  );
});
